/* Calls every function of the C API, on good and on bad arguments. */
#include "check.h"

void test_names(void), test_options(void), test_rings(void), test_arrays(void), test_text(void),
    test_bases(void), test_questions(void), test_orders(void), test_solving(void), test_statistics(void),
    test_solutions(void), test_modules(void), test_operations(void), test_lifter(void), test_fields(void),
    test_traces(void), test_nulls(void);

int main(void) {
    test_names();
    test_options();
    test_rings();
    test_arrays();
    test_text();
    test_bases();
    test_questions();
    test_orders();
    test_solving();
    test_solutions();
    test_modules();
    test_operations();
    test_statistics();
    test_lifter();
    test_fields();
    test_traces();
    test_nulls();
    return 0;
}
