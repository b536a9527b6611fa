// The formats of output, and the states of input, on seeded choices.
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>

using std::cout;
using std::endl;

static std::ostream &state(std::istream &in, std::ostream &out) {
    return out << '/' << in.eof() << in.fail() << ' ';
}

static void formats() {
    double reals[] = {0, -1.5, 1e6, 123456.789, 1e-5, 100000, 1.0 / 0.0};
    for (int round = 0; round < 400; round++) {
        std::ostringstream out;
        for (int i = rand() % 5; i > 0; i--)
            switch (rand() % 13) {
            case 0: out << std::fixed; break;
            case 1: out << std::scientific; break;
            case 2: out << std::setprecision(rand() % 12); break;
            case 3: out << std::hex; break;
            case 4: out << std::oct << std::noshowbase; break;
            case 5: out << std::showbase << std::boolalpha; break;
            case 6: out << std::showpos; break;
            case 7: out.setf(std::ios::showpoint); break;
            case 8: out << std::uppercase; break;
            case 9: out << std::left; break;
            case 10: out << std::internal << std::setfill('*'); break;
            case 11: out.precision(2); out.unsetf(std::ios::floatfield); break;
            default: out << std::dec << std::defaultfloat;
            }
        out << std::setw(14) << reals[round % 7] << ' ' << 0.1f << std::setw(12) << round - 200 << ' ' << (short) -round
            << ' ' << 5UL << std::setw(6) << (round > 9) << std::setw(3) << 'c' << std::setw(4) << "ab" << (unsigned char) 65;
        cout << out.str() << endl;
    }
}

static void readings() {
    const char *parts[] = {"1", "-", "23", " ", " ", "\n", ".", "e", "+", "x", "99999999999", "e999", "0"};
    for (int round = 0; round < 1500; round++) {
        std::string text, word = "old";
        for (int i = rand() % 6; i > 0; i--) text += parts[rand() % 13];
        std::istringstream in(text);
        int n = 7; unsigned u = 7; double x = 7; float f = 7; char c = '7', line[4] = "old";
        for (int i = 0; i < 3; i++) {
            switch (rand() % 14) {
            case 0: in >> n; cout << n; break;
            case 1: in >> u; cout << u; break;
            case 2: in >> x; cout << x; break;
            case 3: in >> f; cout << f; break;
            case 4: in >> c; cout << +c; break;
            case 5: in >> word; cout << word; break;
            case 6: getline(in, word); cout << word; break;
            case 7: cout << in.get(); break;
            case 8: cout << in.peek(); break;
            case 9: in.ignore(2, ' '); break;
            case 10: in.getline(line, sizeof line); cout << line; break;
            case 11: if (in.get(c)) in.unget(); break;
            case 12: in >> std::ws; break;
            default: in.clear();
            }
            state(in, cout);
        }
        cout << '(' << round << ")\n";
    }
}

int main() {
    int count;
    double x, y;
    std::string name, line;
    std::cin >> count >> name >> x;
    ungetc(getchar(), stdin);
    std::cin >> y;
    std::cerr << count << name << x + y << endl;
    while (std::getline(std::cin, line)) printf("[%s]", line.c_str());

    std::ofstream out("streams.txt");
    out << 1 << ' ' << 2.5 << std::flush;
    out.close();
    out.open("streams.txt", std::ios::app);
    out << " three" << endl;
    std::ifstream in(std::string("streams.txt")), missing("nowhere/streams.txt");
    cout << (in >> count >> x >> name ? name : "failed") << in.is_open() << !missing << missing.is_open() << endl;
    remove("streams.txt");

    std::stringstream both;
    both << 12 << " 3";
    both >> count;
    both << 4;
    both >> x;
    cout << count << ' ' << x << ' ' << both.str() << endl;
    formats();
    readings();
}
