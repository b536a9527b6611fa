// Strings, containers, references and overloads: above all, what is a copy and what is not.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <limits>
#include <map>
#include <set>
#include <stack>
#include <string>
#include <unordered_map>
#include <vector>

extern "C" {
int puts(const char *);
}
using namespace std;
using Table = map<string, double>;

const int SIZE = 3;
constexpr double PI = 3.25;
int grid[SIZE * 2], calls;
const string greeting = "hello";
Table constants = {{"pi", PI}, {"e", exp(1.0)}};
vector<string> words{"b", "c", "a"};

enum Kind { LEAF, BRANCH };
struct Node {
    Kind kind;
    string name;
    vector<Node> children;
    Node *parent = nullptr;
};

string label() { return "t" + to_string(++calls); }
string earliest = label(), second = earliest + label();
int &counter = calls, atStart = counter;
map<string, double (*)(double)> functions{{"root", sqrt}, {"sine", sin}};
string remembered(const string &text) {
    static string first = text + label();
    return first;
}
void show(int n) { cout << "int " << n << '\n'; }
void show(double x) { cout << "double " << x << '\n'; }
void show(char c) { cout << "char " << c << '\n'; }
void show(bool b) { cout << "bool " << b << '\n'; }
void show(const char *s) { cout << "chars " << s << '\n'; }
void show(const string &s, int times = 1) { while (times--) cout << "string " << s << '\n'; }
void show(vector<int> copy) {
    copy.push_back(-1);
    for (int item : copy) cout << item << ' ';
    cout << endl;
}
int &larger(int &a, int &b) { return a > b ? a : b; }
void rename(Node &node, const string &name) { node.name = "?"; node.name += name; }
pair<int, string> both() { return {7, label()}; }
int count(const Node &node) {
    int sum = 1;
    for (const Node &child : node.children) sum += count(child);
    return sum;
}

void strings() {
    string a = "one", b(a), c(3, 'x'), d("abcdef", 4), e, f(d, 1, 2);
    a += ' '; a += b; b[0] = 'O'; e = a; e.append(2, '!').insert(0, ">"); a.pop_back();
    cout << a << '|' << b << '|' << c << '|' << d << '|' << e << '|' << f << '|' << greeting + '.' << endl;
    cout << a.size() << e.empty() << a.find("n") << a.rfind('o') << (a.find("z") == string::npos)
         << a.find_first_of("ne", 2) << a.find_last_not_of("no") << a.substr(4) << (a.compare(b) > 0) << endl;
    cout << (a < b) << (a == "one on") << ("one" != a) << (string() == "") << a.front() << a.back() << endl;
    reverse(d.begin(), d.end()); swap(d[0], d[3]); swap(c, d); c.erase(c.begin()); d.erase(1);
    d.replace(0, 1, "yy"); d.resize(4, '-');
    for (char &letter : d) letter = toupper(letter);
    for (auto letter : string("ab")) show(letter);
    printf("%s %s %s\n", c.c_str(), d.c_str(), (label() + label()).c_str());
    size_t used;
    cout << stoi(" 12x", &used) << used << stod("1e2") << stol("ff", nullptr, 16) << to_string(1.5f) << to_string(-3L) << endl;
    string *made = new string(calls > 1 ? a : "none");
    *made += made->substr(0, 1);
    show(*made, 2);
    delete made;
}

void containers() {
    vector<int> v(SIZE, 5), w = v, none;
    w[0] = 1; v.push_back(w.size()); v.insert(v.begin() + 1, 9); v.erase(v.begin());
    int &first = v.front();
    for (auto it = v.begin(); it != v.end(); ++it) show(v);
    first = 8; w = v; v.back()++; sort(v.begin(), v.end()); w.resize(6);
    show(v); show(w); show(none); show(find(v.begin(), v.end(), 8) - v.begin() == 3);
    vector<vector<int>> rows(2, vector<int>(2));
    rows[0][1] = 4; rows.push_back(rows[0]); rows[0].clear(); rows.push_back({1, 2});
    for (auto &row : rows) show(row);
    sort(words.begin(), words.end());
    stack<string> pile;
    for (size_t i = 0; i < words.size(); i++) pile.push(words.at(i));
    for (; !pile.empty(); pile.pop()) cout << pile.top();

    Table table = constants;
    table["x"] = table.size(); table["pi"] += 1; table.insert(make_pair("y", 2)); table.insert({"y", 3});
    table.insert(pair<string, double>("a", 0.5)); table.emplace("b", 6); table.erase("e");
    for (Table::iterator it = table.begin(); it != table.end();)
        if (it->first == "b") it = table.erase(it); else it++->second *= 2;
    for (const auto &entry : table) cout << entry.first << '=' << entry.second << ' ';
    for (pair<string, double> entry : constants) cout << entry.first << '=' << entry.second << ' ';
    cout << table.count("e") << (table.find("x") != table.end()) << table.at("y") << (*table.find("a")).second << endl;

    for (auto &[name, value] : table) value += name.size();
    for (auto [name, value] : table) cout << name << value++;
    for (const auto &[name, function] : functions) cout << name << function(4) << functions[name](table["x"]);

    map<int, vector<char>> byNumber;
    set<double> numbers = {2, -1.5, 0, -7};
    unordered_map<char, int> letters;
    for (int n : grid) byNumber[n - calls++ % 3].push_back('a' + letters['k']++);
    for (auto &entry : byNumber) cout << entry.first << ':' << entry.second.size() << entry.second[0] << ' ';
    numbers.insert(-0.0);
    for (double x : numbers) cout << x << ' ';

    Node leaf = {LEAF, "leaf"}, root{BRANCH, "root", {leaf, leaf}}, copy = root;
    root.children[0].children.push_back(root);
    rename(root.children[1], root.children[1].name);
    Node *other = new Node(), *many = new Node[2];
    many[1] = *other = root;
    other->children.clear();
    cout << count(root) << count(copy) << count(*other) << count(many[1]) << root.children[1].name << copy.children[1].name << endl;
    delete[] many;
}

int main() {
    cin.tie(nullptr);
    int a = 1, b(2), c{3};
    float x = 2;
    larger(a, b) = 5;
    show(a + b + c); show(x); show('c'); show('c' + 0); show(a < b); show("text"); show(greeting);
    show(a ? 'y' : 'n'); show(double(a) / b); show((int(PI) + 1)); show(static_cast<char>(65)); show(not a or b);
    printf("%.10f %.10f %g %d\n", sqrt(x), sqrt(2), abs(-2.5), (int) isinf(-INFINITY));
    cout << max(a, b) << min(PI, 1.0) << std::pow(2, 3) << numeric_limits<int>::min() << numeric_limits<double>::epsilon() << endl;
    cout << label() << label() << both().second << both().first << ::calls << endl;
    cout << second << atStart << remembered("a") << remembered("b") << counter << endl;
    strings();
    containers();
}
