/* C++ as most calculators have it: a map of variables, strings from `new`, and streams. */
%{
#include <cmath>
#include <iomanip>
#include <iostream>
#include <map>
#include <string>
using namespace std;

extern "C" int yylex();
int yyerror(int &errors, string message);
int yyerror(int &errors, const char *message) { return yyerror(errors, string(message)); }
map<string, double> variables;
%}
%parse-param { int &errors }
%union { double number; std::string *name; bool truth; }
%token <number> NUMBER
%token <name> NAME
%token LIST
%type <number> sum
%type <truth> test
%destructor { delete $$; } <name>
%left '+' '-'
%left '*' '/'
%right '^'
%%
input : | input line '\n' | input error '\n' { yyerrok; } ;
line  : sum          { cout << "= " << $1 << endl; }
      | test         { cout << boolalpha << $1 << '\n'; }
      | NAME '=' sum { variables[*$1] = $3; delete $1; }
      | LIST         { for (auto &entry : variables) cout << setw(6) << entry.first << ' ' << entry.second << endl; }
      ;
test  : sum '<' sum  { $$ = $1 < $3; } ;
sum   : NUMBER
      | NAME         { if (!variables.count(*$1)) yyerror(errors, *$1 + " has no value");
                       $$ = variables[*$1]; delete $1; }
      | sum '+' sum  { $$ = $1 + $3; }
      | sum '-' sum  { $$ = $1 - $3; }
      | sum '*' sum  { $$ = $1 * $3; }
      | sum '/' sum  { $$ = $1 / $3; }
      | sum '^' sum  { $$ = pow($1, $3); }
      | '|' sum '|'  { $$ = abs($2); }
      ;
%%
int yyerror(int &errors, string message) {
    cerr << "error: " << message << endl;
    return ++errors;
}

int main() {
    int errors = 0;
    yyparse(errors);
    return errors;
}
