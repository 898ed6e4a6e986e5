//===- Observer.h - Following runs from outside -----------------*- C++ -*-===//

#ifndef LAMTM_RUN_OBSERVER_H
#define LAMTM_RUN_OBSERVER_H

#include "Simulate/Engine.h"

namespace lamtm {

/// Follows the runs that a command makes, as the playground does to draw them.
class RunObserver {
public:
  virtual ~RunObserver() = default;

  /// May put a later configuration of the same run in place of \p Start.
  virtual void starting(Configuration &Start) = 0;
  virtual void running(const RunProgress &Now) = 0;
  virtual void ended(const Configuration &End) = 0;

  /// The one that runMachine() tells, or null.
  static inline RunObserver *Installed = nullptr;
};

} // namespace lamtm

#endif // LAMTM_RUN_OBSERVER_H
