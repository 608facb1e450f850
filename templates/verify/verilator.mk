# Verilator's run-time library takes longer to compile than a small unit does, so it is built and cached apart.
include Vmodel.mk

runtime.a: $(VK_GLOBAL_OBJS)
	$(AR) rcs $@ $^

simulator: host.o $(VM_PREFIX)__ALL.a
	$(LINK) $(LDFLAGS) $^ prebuilt.a $(LDLIBS) $(LIBS) -pthread -o $@
