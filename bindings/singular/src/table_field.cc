#include "table_field.h"

#include <optional>

namespace binding {

const TableField &TableField::of(coeffs field) {
    static std::optional<TableField> last;
    if (!last || last->elements.size() != static_cast<size_t>(field->m_nfCharQ))
        last = TableField(field);
    return *last;
}

TableField::TableField(coeffs field)
    : prime(field->m_nfCharP), elements(field->m_nfCharQ), codes(field->m_nfCharQ + 1) {
    for (uint32_t power = 1; power < elements.size(); power *= prime)
        powers.push_back(power);
    const number generator = n_Param(1, field);
    for (uint32_t code = 0; code < elements.size(); ++code) {
        if (code < prime)
            elements[code] = n_Init(code, field);
        else
            elements[code] =
                n_Add(n_Mult(elements[code / prime], generator, field), elements[code % prime], field);
        codes[reinterpret_cast<uintptr_t>(elements[code])] = code;
    }
    tail = n_InpNeg(n_Mult(elements[powers.back()], generator, field), field);
}

DensePolynomial TableField::minimal_polynomial() const {
    DensePolynomial minimal = to_polynomial(tail);
    minimal.push_back(1);
    return minimal;
}

DensePolynomial TableField::to_polynomial(number element) const {
    const uint32_t code = codes[reinterpret_cast<uintptr_t>(element)];
    DensePolynomial digits;
    for (uint32_t power : powers)
        digits.push_back(code / power % prime);
    return digits;
}

} // namespace binding
