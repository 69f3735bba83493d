// Solutions as Singular's lists. f5cgb.lib describes the layout of each.
#pragma once

#include "host.h"
#include "library.h"

namespace binding {

void store_points(const f5c_points *points, const f5c_options *options, leftv result);
void store_parts(const f5c_solutions *solutions, const f5c_options *options, leftv result);
void store_boxes(const f5c_boxes *boxes, const f5c_options *options, leftv result);

} // namespace binding
