# Verilator's run-time library takes longer to compile than a small unit does, so it is built and cached apart.
include Vmodel.mk

runtime.a: $(VK_GLOBAL_OBJS)
	$(AR) rcs $@ $^

# The headers cost more than most of the files, so the files are compiled as two.
together = $(CXX) $(CXXFLAGS) $(CPPFLAGS) $(patsubst %,-include %.cpp,$(1)) -c -o $@

each-cycle.o:
	$(call together,$(VM_CLASSES_FAST) $(VM_SUPPORT_FAST)) -O1 host.cpp

# This is a second copy of all the logic, which runs once, to settle it.
start-up.o:
	$(call together,$(VM_CLASSES_SLOW) $(VM_SUPPORT_SLOW)) -O0 -x c++ Vmodel.h

simulator: each-cycle.o start-up.o
	$(LINK) $(LDFLAGS) $^ prebuilt.a $(LDLIBS) $(LIBS) -pthread -o $@
