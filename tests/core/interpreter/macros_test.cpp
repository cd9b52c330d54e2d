#include "tests/support/traced.h"

using namespace swarf;
using namespace swarf::test;

namespace {

class MacrosTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void expressions_data() {
        QTest::addColumn<QString>("expression");
        QTest::addColumn<double>("fanuc");
        QTest::addColumn<double>("linuxCnc");
        QTest::newRow("precedence") << "2+3*4-6/3" << 12.0 << 12.0;
        QTest::newRow("degrees") << "SIN[30]+COS[60]+TAN[45]+ACOS[0]" << 92.0 << 92.0;
        QTest::newRow("power") << "2*3**2+SQRT[16]+ABS[-1]+LN[EXP[2]]" << 25.0 << 25.0;
        QTest::newRow("two-argument ATAN") << "ATAN[-1]/[-1]" << 225.0 << -135.0;
        QTest::newRow("FIX") << "FIX[-1.5]" << -1.0 << -2.0;
        QTest::newRow("FUP") << "FUP[-1.5]" << -2.0 << -1.0;
        QTest::newRow("FIX after binary rounding") << "FIX[0.3/0.1]" << 3.0 << 3.0;
        QTest::newRow("MOD") << "-7 MOD 4" << -3.0 << 1.0;
        QTest::newRow("AND") << "12 AND 10" << 8.0 << 1.0;
        QTest::newRow("unset") << "#9 EQ 0" << 0.0 << 1.0;
    }
    void expressions() {
        QFETCH(QString, expression);
        QFETCH(double, fanuc);
        QFETCH(double, linuxCnc);
        const std::string program = "#100=[" + expression.toStdString() + "]";
        COMPARE_NEAR(Traced(program, "flavour = 'fanuc'").variable(100).value_or(infinity), fanuc, 1e-9);
        COMPARE_NEAR(Traced(program, "flavour = 'linuxcnc'").variable(100).value_or(infinity), linuxCnc, 1e-9);
    }

    void macroB_data() {
        addPathColumns();
        addPath("a vacant word is left out", "G0 X1 Y1|X#5 Y-#5 Z[#5+2]", "G0 X1 Y1|G0 Z2");
        addPath("indirect, and from the job", "#1=500|G0 X#[#1]", "G0 X2.5", "variables.500 = 2.5");
        addPath("nested loops", "#1=0|WHILE[#1LT2]DO1|#2=0|WHILE[#2LT2]DO2|#2=#2+1|G0X[#1*10+#2]|END2|#1=#1+1|END1",
                "G0 X1|G0 X2|G0 X11|G0 X12");
        addPath("jumps", "N1 #1=#1+1|IF[#1LT3]GOTO1|IF[#1EQ3]THEN#2=7|IF[#1EQ4]THEN#2=8|GOTO9|G0Y1|N9G0X#2", "G0 X7");
        addPath("repeated subprogram", "G91 M98 P7 L2|M98 P20007|M30|O7|G0 X1|M99", "G0 X1|G0 X2|G0 X3|G0 X4");
        addPath("a five-digit program that exists wins", "M98 P20007|M30|O20007|G0 X1|M99", "G0 X1");
        addPath("return to a block", "M98 P7|G0 Y1|N5 G0 X1|M30|O7|M99 P5", "G0 X1");
        addPath("local subprogram", "M97 P50|M30|N50 G0 X1|M99", "G0 X1");
        addPath("arguments are local", "#1=9|G65 P7 A1 X2 M3|G0 Z#1|M30|O7|G0 X[#1+#24] Y#13|M99", "G0 X3 Y3|G0 Z9");
        addPath("repeated I, J and K", "G65 P7 I1 J2 I3 K4 J5|M30|O7|G0 X#7 Y#9 Z#11|M99", "G0 X3 Y4 Z5");
        addPath("modal macro", "G66 P7 Z-2|G0 X1|X2|G67|X3|M30|O7|G0 Z#26|Z0|M99",
                "G0 X1|G0 Z-2|G0 Z0|G0 X2|G0 Z-2|G0 Z0|G0 X3");
        addPath("system variables", "G0 X3|G91|#1=#4003|G90|#5221=10|G0 Y#5021 Z#1|X0", "G0 X3|G0 Y3 Z91|G0 X10");
        addPath("an endless main program runs once", "G91 G0 X1|M99", "G0 X1");
    }
    void macroB() { checkPath(); }

    void oWords_data() {
        addPathColumns();
        addPath("subroutine with a result",
                "o<twice> sub|#<t>=[#1*2]|o<twice> endsub [#<t>]|o<twice> call [4]|G0 X#<_value>", "G0 X8");
        addPath("branches",
                "#1=2|o1 if [#1 EQ 1]|G0 X1|o1 elseif [#1 EQ 2]|G0 X2|o1 elseif [1/0]|o1 else|G0 X3|o1 endif", "G0 X2");
        addPath("do, continue and break",
                "o1 do|#1=[#1+1]|o2 if [#1 EQ 2]|o1 continue|o2 endif|G0 X#1|o3 if [#1 GT 2]|o1 break|o3 endif|o1 "
                "while [1]",
                "G0 X1|G0 X3");
        addPath("nested repeats", "G91|o1 repeat [2]|o2 repeat [2]|G0 X1|o2 endrepeat|o1 endrepeat",
                "G0 X1|G0 X2|G0 X3|G0 X4");
        addPath("modes come back", "o1 sub|M73|G20 G91 G0 X1|o1 endsub|o1 call|X1|M70|G91|M72|X2",
                "G0 X25.4|G0 X1|G0 X2");
        addPath("assignments follow the block", "#<a>=1|#<a>=2 G0 X#<a>|Y#<a> Z[EXISTS[#<b>]]", "G0 X1|G0 Y2");
    }
    void oWords() { checkPath(); }

    void alarms_data() {
        addPathColumns();
        addAlarm("division by zero", "#1=1/0", "S060 line 1");
        addAlarm("root of a negative", "#1=SQRT[-1]", "S060 line 1");
        addAlarm("open bracket", "G0 X[1+2", "S001 line 1");
        addAlarm("#0 is not writable", "#0=1", "S061 line 1");
        addAlarm("unknown system variable", "#1=#6999", "S061 line 1");
        addAlarm("local name outside its subroutine", "o1 sub|#<a>=1|o1 endsub|o1 call|G0 X#<a>", "S061 line 5");
        addAlarm("own alarm", "#3000=5 (NO TOOL)", "S062 line 1");
        addAlarm("missing program", "M98 P4242", "S050 line 1");
        addAlarm("label in another program", "GOTO5|M30|O2|N5 M99", "S051 line 1");
        addAlarm("loop without end", "WHILE[1]DO1|G0X1", "S053 line 1");
        addAlarm("no return", "M98 P2|M30|O2|G0 X1", "S053 line 4");
        addAlarm("endless recursion", "M98 P2|M30|O2|M98 P2|M99", "S052 line 4");
        addAlarm("the outer loop is the endless one", "G0 X1|WHILE[1]DO1|#1=0|WHILE[#1LT9]DO2|#1=#1+1|END2|END1",
                 "S054 line 2", "max_blocks = 1000");
    }
    void alarms() { checkAlarm(); }

    void calledFilesAreFoundBesideTheProgram() {
        const Folder folder;
        folder.write("o0012.NC", linesOf("%|O12|G0 X1|M99|%"));
        folder.write("edge.ngc", linesOf("o<edge> sub|G0 Y#1|o<edge> endsub"));
        const Traced traced("G0 Z1|M98 P12 L2|o<edge> call [3]", "", folder / "main.nc");
        QCOMPARE(traced.alarm(), "");
        QCOMPARE(traced.path(), "G0 Z1|G0 X1|G0 Y3");
    }

    void calledNamesCannotLeaveTheFolder() {
        const Folder folder;
        folder.write("outside.nc", linesOf("G0 X1|M99"));
        std::filesystem::create_directory(folder / "job");
        QCOMPARE(Traced("M98 <../outside.nc>", "", folder / "job/main.nc").alarm(), "S050 line 1");
        QCOMPARE(Traced("M98 <outside.nc>", "", folder / "main.nc").path(), "G0 X1");
    }
};

SWARF_SUITE(MacrosTest);

} // namespace

#include "macros_test.moc"
