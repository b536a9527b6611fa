%pure_parser
%require "3.2"
%define api.pure full
%TERM A
%binary B
%printer { show($$) } A
%%
s : A B = { $1 } ;
