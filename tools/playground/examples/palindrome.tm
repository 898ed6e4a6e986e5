% A machine written rule by rule, which
% accepts palindromes. A rule is [state, read,
% next state, write, move].
%
% Try: other tapes, in the box below. Then
% open Tests, where one fails, and add the
% rule that is missing.

%! start @start
%! accept @yes
%! tape "abbaabba"

% Erase the first letter, and remember it.
[@start,'a',@had_a,'_',R]
[@start,'b',@had_b,'_',R]
[@start,'_',@yes,'_',H]

% Go to the end.
[@had_a,'a',@had_a,'a',R]
[@had_a,'b',@had_a,'b',R]
[@had_a,'_',@want_a,'_',L]
[@had_b,'a',@had_b,'a',R]
[@had_b,'b',@had_b,'b',R]
[@had_b,'_',@want_b,'_',L]

% Erase the last letter, if it is the same.
[@want_a,'a',@back,'_',L]
[@want_a,'_',@yes,'_',H]
[@want_b,'b',@back,'_',L]

% Go back to the start.
[@back,'a',@back,'a',L]
[@back,'b',@back,'b',L]
[@back,'_',@start,'_',R]
