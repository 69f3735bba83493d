/* A malloc that stands in front of glibc's for the whole process, to count blocks and to refuse some. */
#ifndef ALLOCATOR_H
#define ALLOCATOR_H

long live_blocks(void);
/* Lets `allowed` growing allocations pass, then refuses one, or all if `lasting`. */
void refuse_growth_after(long allowed, int lasting);
/* Ends the refusals, and tells whether there was any. */
int stop_refusing(void);

#endif
