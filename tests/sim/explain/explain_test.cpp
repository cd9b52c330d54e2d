#include "sim/report/parameter_reports.h"
#include "tests/support/suite.h"

using namespace swarf;

namespace {

QString wordsOf(const std::vector<Explanation>& found) {
    QStringList words;
    for (const Explanation& one : found) {
        words << QString::fromStdString(say("%1 %2", keyOf(one.kind), one.word).text());
    }
    return words.join('|');
}

QString lookUp(const char* controller, const char* query, const char* flavour = "") {
    return wordsOf(Explainer(controllerWithId(controller), flavour).lookUp(query));
}

/// At the character after the ^.
QString hover(const char* controller, std::string line) {
    const std::size_t at = line.find('^');
    return wordsOf(Explainer(controllerWithId(controller)).wordAt(line.erase(at, 1), at));
}

class ExplainTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aNumberFindsItsEntryHoweverItIsSpelt() {
        QCOMPARE(lookUp("dadi-t", "g01"), "code G1");
        QCOMPARE(lookUp("dadi-t", "p37"), "parameter P037");
        QCOMPARE(lookUp("dadi-t", "122"), "alarm 122|parameter P122");
        QCOMPARE(lookUp("dadi-t", "alarm 205"), "alarm 200–219");
        QCOMPARE(lookUp("31dt", "报警 7"), "alarm 07");
        QCOMPARE(lookUp("31dt", "44#报警"), "alarm 44");
        QCOMPARE(lookUp("31dt", "sle"), "parameter B02.6");
        QCOMPARE(lookUp("snc-mc", "P13.1"), "parameter P013.1");
        QCOMPARE(lookUp("snc-mc", "P15"), "parameter B015|parameter P015-1");
        QCOMPARE(lookUp("finger-m", "206-3"), "alarm 206-3");
        QCOMPARE(lookUp("finger-m", "S075"), "alarm S075");
        QCOMPARE(lookUp("hnc818-t", "Parm040033"), "parameter P040033");
    }
    void whatIsNotThereFindsNothing() {
        QCOMPARE(lookUp("dadi-t", "G88"), "");
        QCOMPARE(lookUp("dadi-t", "P201"), "");
        QCOMPARE(lookUp("31dt", "alarm 12"), "");
    }
    void wordsAreSoughtInBothLanguages() {
        QVERIFY(lookUp("dadi-t", "Z backlash").startsWith("parameter P080"));
        QVERIFY(lookUp("dadi-t", "反向间隙").contains("parameter P079"));
    }
    void theFlavourChoosesTheMeaning() {
        QVERIFY(lookUp("iso-t", "G90").contains('|'));
        QCOMPARE(lookUp("iso-t", "G90", "linuxcnc"), "code G90");
    }
    void whatTheManualLacksIsMarked() {
        const auto facts = [](const char* controller, const char* key) {
            return QString::fromStdString(textReport(Explainer(controllerWithId(controller)).lookUp(key))).simplified();
        };
        QVERIFY(facts("dadi-t", "P039").contains("Unit mm/min Range 5 to 30000 Factory 1000 mm/min"));
        QVERIFY(facts("hnc818-m", "P000013").contains("Factory unknown; 1 is assumed"));
        QVERIFY(facts("dadi-t", "P049").contains("Restart unknown Simulated machine"));
    }
    void hoveringFindsTheWordUnderThePointer() {
        QCOMPARE(hover("dadi-t", "N10 G7^1 U2 R1"), "code G71");
        QCOMPARE(hover("dadi-t", "N10^m03s500"), "code M3");
        QCOMPARE(hover("dadi-t", "G71 U^2 R1"), "code G71");
        QCOMPARE(hover("dadi-t", "G97 F1^00"), "code F");
        QCOMPARE(hover("iso-m", "WH^ILE [#1 LT 3] DO1").section('|', 0, 0), "code WHILE");
        QCOMPARE(hover("dadi-t", "G0 X1 (use G7^1)"), "");
        QCOMPARE(hover("dadi-t", "G0 X1^"), "");
    }
};

SWARF_SUITE(ExplainTest);

} // namespace

#include "explain_test.moc"
