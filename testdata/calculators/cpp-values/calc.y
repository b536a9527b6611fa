/* Values that hold strings and vectors, which the parser's stack must copy as C++ does. */
%code requires {
#include <iostream>
#include <string>
#include <vector>
struct Translation { std::string place; std::vector<std::string> code; };
#define YYSTYPE Translation
}
%code {
int yylex();
void yyerror(const std::string &message) { std::cerr << message << '\n'; }

static std::string temporary() {
    static int count;
    return "t" + std::to_string(++count);
}
}
%token NAME
%left '+'
%left '*'
%%
input : | input sum '\n' { for (size_t i = 0; i < $2.code.size(); i++) std::cout << $2.code[i] << "; ";
                           std::cout << $2.place << std::endl; }
      ;
sum   : NAME
      | '(' sum ')' { $$ = $2; $$.place += '\''; $$.code.push_back($$.place + " = " + $2.place); }
      | sum '+' sum { $$.place = temporary();
                      $$.code.insert($$.code.end(), $3.code.begin(), $3.code.end());
                      $$.code.push_back($$.place + " = " + $1.place + " + " + $3.place); }
      | sum '*' sum { $$.code.clear(); $$.place = $1.place + $3.place + std::to_string($1.code.size()); }
      ;
%%
int yylex() {
    char c;
    if (!std::cin.get(c)) return 0;
    if (!isalpha(c)) return c;
    yylval.place.clear();
    for (yylval.place += c; isalpha(std::cin.peek());) yylval.place += (char) std::cin.get();
    return NAME;
}

int main() { return yyparse(); }
