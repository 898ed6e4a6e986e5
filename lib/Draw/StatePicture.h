//===- StatePicture.h - A state graph in DOT --------------------*- C++ -*-===//

#ifndef LAMTM_DRAW_STATEPICTURE_H
#define LAMTM_DRAW_STATEPICTURE_H

#include "Draw/Graphviz.h"
#include "Draw/StateGraph.h"

namespace lamtm {

/// Draws the graph that graphStates() gives, with a frame round each phase.
/// Unless \p Format is Dot, a large graph gets junctions and its frames are
/// drawn apart, as dot would otherwise take many minutes.
Expected<DotGraph> drawStates(const TypedMachine &M,
                              const StateGraphOptions &Options,
                              PictureFormat Format);

} // namespace lamtm

#endif // LAMTM_DRAW_STATEPICTURE_H
