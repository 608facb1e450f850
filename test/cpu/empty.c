/* Only the header, whose functions the test keeps. */
#include "machine.h"

#ifdef __cplusplus
extern "C"
#endif
int main(void) { return 0; }
