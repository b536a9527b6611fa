%token NUMBER
%define parse.line-end NEWLINE
%message "a sum needs two numbers" NUMBER '+' NUMBER
%message "an operand is missing" NUMBER '+' '+'
%message "two signs in a row" NUMBER '+' NUMBER '+' '+' NUMBER
%message "misspelt" NUMBR | sum sum | <other> NUMBER
%message "nothing" %empty
%%
sum : NUMBER | sum '+' NUMBER ;
