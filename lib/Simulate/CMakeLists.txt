lamtm_library(Simulate
  Core/Core.c
  Engine.cpp
  Fast.cpp
  Induction.cpp
  Plain.cpp
  Profile.cpp
  RepeatRun.cpp
  Repeats.cpp
  EMBED Core/Core.h Core/Base.h Core/Scan.h Core/Summaries.h Core/Tape.h
        Core/Rules.h Core/Sweep.h Core/Table.h Core/Shift.h Core/CopyLoop.h
        Core/Stepping.h Core/MacroSteps.h Core/MemoTable.h Core/Memoisation.h
        Core/Level.h Core/Cells.h Core/Blocks.h Core/Width.h
        Core/Paths.h Core/Forms.h Core/Cycles.h Core/Halting.h
        Core/Switches.h Core/Core.c)
