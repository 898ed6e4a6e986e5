% Of all machines with five states and two
% symbols that halt on a blank tape, this one,
% found by Marxen and Buntrock, runs the
% longest: the busy beaver.
%
% Try: change one move from L to R. Does it
% still halt? Can lamtm prove that it does
% not?

%! blank '0'

[@A,'0',@B,'1',R]  [@A,'1',@C,'1',L]
[@B,'0',@C,'1',R]  [@B,'1',@B,'1',R]
[@C,'0',@D,'1',R]  [@C,'1',@E,'0',L]
[@D,'0',@A,'1',L]  [@D,'1',@D,'1',L]
[@E,'0',@Z,'1',R]  [@E,'1',@A,'0',L]
