%{
use std::io;
%}
DIGIT [0-9]
