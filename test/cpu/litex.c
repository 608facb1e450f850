/* Bills calls in a LiteX SoC, whose mem.h says where the unit is. -D gives the addresses of LiteX's own registers. */
#include "mem.h"
#include "fpu.h"
#include "telco.h"

#define CSR(address) (*(volatile uint32_t *)(address))

static void show(fpu_t number) {
  char text[FPU_TEXT_SIZE + 1], *next = text;
  text[0] = ' ';
  for (fpu_to_text(number, text + 1); *next; next++) {
    while (CSR(UART_TXFULL)) continue;
    CSR(UART_RXTX) = (uint32_t)*next;
  }
}

int main(void) {
  uint16_t seconds[CALLS];
  uint32_t state = 1;
  bill_t bill;
  fpu_enable();
  make_calls(&state, seconds, CALLS);
  bill.cost = bill.basic_tax = bill.distance_tax = fpu_zero();
  bill_calls(&bill, seconds, CALLS);
  show(bill.cost), show(bill.basic_tax), show(bill.distance_tax);
  while (!CSR(UART_TXEMPTY)) continue;
  for (state = 0; state < 100; state++) (void)CSR(UART_TXEMPTY);
  CSR(END_FINISH) = 1;
  return 0;
}
