#include "order.h"

#include "host.h"

#include <algorithm>

namespace binding {
namespace {

using Weights = std::vector<int32_t>;

// One entry of the ordering, on the variables from `first` up to `end`, counted from 0.
struct Block {
    rRingOrder_t kind;
    int first;
    int end;
    const int *weights;

    int size() const { return end - first; }
    bool is_extra_weight() const { return kind == ringorder_a || kind == ringorder_aa; }

    // Singular 4.4 renamed rp to ip.
    bool is_inverse_lex() const {
        const std::string name = rSimpleOrdStr(kind);
        return name == "rp" || name == "ip";
    }
};

// Rows of weights on the variables from `first` up to `end`.
class Matrix {
  public:
    Matrix(int first, int end) : first(first), width(end - first) {}

    void add(const Block &block) {
        if (block.is_inverse_lex())
            return add_last_to_first(block, 1);
        switch (block.kind) {
        case ringorder_a:
        case ringorder_aa:
            return add_weights(block, block.weights);
        case ringorder_M:
            for (int row = 0; row < block.size(); ++row)
                add_weights(block, block.weights + row * block.size());
            return;
        case ringorder_lp:
            return add_first_to_last(block);
        case ringorder_Dp:
        case ringorder_Wp:
            add_degree(block);
            return add_first_to_last(block);
        case ringorder_dp:
        case ringorder_wp:
            add_degree(block);
            return add_last_to_first(block, -1);
        default:
            throw Failure(std::string("the ordering ") + rSimpleOrdStr(block.kind) + " is not supported");
        }
    }

    void append_to(f5c_order *order) const {
        call(f5c_order_add_block, order, F5C_BLOCK_MATRIX, width, entries.data(), entries.size());
    }

  private:
    // A row of zeros, from the block's first variable on.
    int32_t *new_row(const Block &block) {
        entries.resize(entries.size() + width);
        return &entries[entries.size() - width + (block.first - first)];
    }

    void add_weights(const Block &block, const int *weights) {
        std::copy_n(weights, block.size(), new_row(block));
    }

    void add_degree(const Block &block) {
        add_weights(block, block.weights ? block.weights : Weights(block.size(), 1).data());
    }

    void add_first_to_last(const Block &block) {
        for (int variable = 0; variable < block.size(); ++variable)
            new_row(block)[variable] = 1;
    }

    void add_last_to_first(const Block &block, int32_t sign) {
        for (int variable = block.size() - 1; variable >= 0; --variable)
            new_row(block)[variable] = sign;
    }

    int first;
    int width;
    Weights entries;
};

// The library is fastest on the blocks that it knows by name.
bool append_by_name(const Block &block, f5c_order *order) {
    const auto append = [&](f5c_block kind, int weight_count) {
        call(f5c_order_add_block, order, kind, block.size(), block.weights, weight_count);
        return true;
    };
    switch (block.kind) {
    case ringorder_dp:
        return append(F5C_BLOCK_GREVLEX, 0);
    case ringorder_lp:
        return append(F5C_BLOCK_LEX, 0);
    case ringorder_Dp:
        return append(F5C_BLOCK_DEGLEX, 0);
    case ringorder_wp:
        return append(F5C_BLOCK_WEIGHTED, block.size());
    default:
        return false;
    }
}

// Singular accepts other weights too, and then breaks ties by a rule that it does not document.
void require_positive_weights(const Block &block) {
    if ((block.kind == ringorder_wp || block.kind == ringorder_Wp) &&
        *std::min_element(block.weights, block.weights + block.size()) <= 0)
        throw Failure("the weights of wp and Wp must be positive; a(...) takes others");
}

void append_group(const std::vector<Block> &group, f5c_order *order) {
    if (group.size() == 1 && append_by_name(group.front(), order))
        return;
    Matrix matrix(group.front().first, group.back().end);
    for (const Block &block : group)
        matrix.add(block);
    matrix.append_to(order);
}

} // namespace

Handle<f5c_order> basering_order() {
    if (!rHasGlobalOrdering(currRing))
        throw Failure("local and mixed orderings are not supported");
    auto order = make<f5c_order>(f5c_order_new);
    // The weights of an a(...) can span several blocks, which then have to share one matrix.
    std::vector<Block> group;
    int group_end = 0;
    for (int index = 0; currRing->order[index] != ringorder_no; ++index) {
        const Block block{currRing->order[index], currRing->block0[index] - 1, currRing->block1[index],
                          currRing->wvhdl[index]};
        if (block.kind == ringorder_c || block.kind == ringorder_C)
            continue;
        require_positive_weights(block);
        group.push_back(block);
        group_end = std::max(group_end, block.end);
        if (!block.is_extra_weight() && block.end == group_end) {
            append_group(group, order.get());
            group.clear();
        }
    }
    return order;
}

bool orders_by_degree() {
    const int block = currRing->order[0] == ringorder_c || currRing->order[0] == ringorder_C ? 1 : 0;
    const rRingOrder_t kind = currRing->order[block];
    const bool has_degree =
        kind == ringorder_dp || kind == ringorder_Dp || kind == ringorder_wp || kind == ringorder_Wp;
    return has_degree && currRing->block1[block] == rVar(currRing);
}

} // namespace binding
