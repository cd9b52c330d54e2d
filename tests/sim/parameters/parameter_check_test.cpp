#include "core/base/text.h"
#include "sim/parameters/effect.h"
#include "tests/support/checked.h"

#include <set>

using namespace swarf;
using namespace swarf::test;

namespace {

struct Break {
    const char* controller;
    const char* rule;
    const char* broken;
    const char* mended; ///< as near to it as keeps the rule
};

constexpr auto breaks = std::to_array<Break>({
    {"dadi-t", "encoder-count", "P155 = 2048|P156 = 129|P157 = 255", "P155 = 2048|P156 = 128|P157 = 1"},
    {"dadi-t", "start-speed", "P037 = 200|P039 = 199", "P037 = 200|P039 = 200"},
    {"dadi-t", "start-speed", "P062 = 100|P068 = 101", "P062 = 100|P068 = 100"},
    {"dadi-t", "surface-speed-limits", "P165 = 2001", "P165 = 2000"},
    {"dadi-t", "limit-order", "P086 = 5|P092 = 5", "P086 = 5|P092 = 4"},
    {"dadi-t", "limits-unset", "P085 = 9|P086 = 9|P091 = 0", "P085 = 9|P086 = 9|P091 = 0|P092 = 0"},
    {"dadi-t", "thread-allowance", "P141 = 1000", "P141 = 999"},
    {"dadi-t", "gear-change", "P013 = '00100000'", "P013 = '01100000'"},
    {"dadi-t", "lubrication", "P014.3 = 1", "P014.3 = 1|P014.2 = 1"},
    {"dadi-t", "chuck-interlock", "P015.3 = 1|P015.5 = 0", "P015.3 = 1"},
    {"dadi-t", "external-switches", "P014.6 = 1", "P014.6 = 1|P018.5 = 1"},
    {"dadi-t", "tapping-delay", "P022.6 = 1|P145 = 299", "P022.6 = 1|P145 = 300"},
    {"dadi-t", "limit-frame", "P019.5 = 1", "P019.5 = 1|P019.6 = 0"},
    {"dadi-t", "lamp-ports", "P151 = 120|P152 = 121", "P151 = 120|P152 = 121|P153 = 122"},
    {"dadi-t", "override-inputs", "P018.2 = 1|P018.1 = 1", "P018.2 = 1|P018.1 = 1|P018.0 = 0"},
    {"dadi-t", "pitch-homing", "P021.1 = 1|P019.7 = 0", "P021.1 = 1"},
    {"dadi-t", "rotary-limits", "P008.4 = 1", "P008.4 = 1|P088 = 360000|P094 = 0"},
    {"dadi-t", "bus-addresses", "P115 = 2|P116 = 2", "P115 = 2|P116 = 1"},
    {"dadi-t", "pulse-rate", "P050 = 3|P003.6 = 0", "P050 = 3"},
    {"dadi-t", "ramps", "P001.6 = 0|P038 = 100|P073 = 299", "P001.6 = 0|P038 = 100|P073 = 300"},
    {"dadi-t", "gear-mechanics", "[mechanics.Z]|lead = 6|pulses_per_turn = 10000",
     "P050 = 5|P056 = 3|[mechanics.Z]|lead = 6|pulses_per_turn = 10000"},
    {"dadi-t", "pitch-off", "PITCH200 = 3", "PITCH200 = 3|P021.1 = 1"},
    {"31dt", "run-out-ceiling", "P16 = 3001", "P16 = 3000"},
    {"31dt", "run-out-floor", "P16 = 999", "P16 = 1000"},
    {"31dt", "thread-speed", "P45 = 2500", "P45 = 2500|P03 = 2500"},
    {"31dt", "gear-ratio", "P33 = 101", "P33 = 100"},
    {"31dt", "gear-ratio", "P38 = 0", "P38 = 100"},
    {"31dt", "gear-terms", "P37 = 10|P38 = 6", "P37 = 5|P38 = 3"},
    {"31dt", "gear-off", "P37 = 2|B00.0 = 1", "P37 = 2|B00.2 = 1"},
    {"31dt", "pitch-layout", "B01.0 = 1|P53 = 20", "B01.0 = 1|P53 = 20|P52 = 5"},
    {"31dt", "pitch-homing", "B01.2 = 1|B03.2 = 0", "B01.2 = 1|B03.0 = 0"},
    {"31dt", "pitch-spacing", "B01.2 = 1|P56 = 13|[mechanics.Z]|lead = 6|pulses_per_turn = 6000",
     "B01.2 = 1|P56 = 12|[mechanics.Z]|lead = 6|pulses_per_turn = 6000"},
    {"31dt", "backlash-off", "P07 = 0.02|B02.2 = 0", "P07 = 0.02|B02.0 = 0"},
    {"31dt", "limit-order", "B02.6 = 1|P60 = 1", "B02.6 = 1|P60 = 1|P65 = -1"},
    {"31dt", "limit-homing", "B02.6 = 1|B03.0 = 0", "B02.6 = 1|B03.0 = 0|B02.4 = 1"},
    {"31dt", "one-switch", "B11.2 = 1", "B11.2 = 1|P68 = 18"},
    {"31dt", "input-numbers", "P72 = 19", "P72 = 20"},
    {"31dt", "input-numbers", "P66 = 25", "P66 = 24"},
    {"31dt", "turret-inputs", "P02 = 8", "P02 = 7"},
    {"31dt", "tool-count", "P02 = 9", "P02 = 8"},
    {"31dt", "speed-tolerance", "P23 = 14", "P23 = 13"},
    {"31dt", "fourth-step", "B13.5 = 1", "B13.5 = 1|B13.6 = 1"},
    {"31dt", "shared-outputs", "B13.6 = 1", "B13.6 = 0"},
    {"31dt", "shared-outputs", "B11.6 = 1", "B11.6 = 1|B10.6 = 1"},
    {"31dt", "gear-mechanics", "P33 = 2|[mechanics.X]|lead = 5|pulses_per_turn = 10000",
     "P33 = 2|B00.0 = 1|[mechanics.X]|lead = 5|pulses_per_turn = 10000"},
    {"31dt", "pitch-off", "PITCHX4 = 0.003", "PITCHX4 = 0.003|B01.0 = 1"},
    {"snc-mc", "limit-order", "P020-1 = 7|P021-1 = 7", "P020-1 = 7|P021-1 = 6"},
    {"snc-mc", "letters", "P010 = 3|P015-3 = 0", "P010 = 2|P015-3 = 0"},
    {"snc-mc", "axis-total", "P010 = 0", "P010 = 1"},
    {"snc-mc", "model-unknown", "P010 = 3", "P010 = 2"},
    {"snc-mc", "tapping-axis", "P010 = 2|P027 = 3", "P010 = 3|P027 = 3"},
    {"snc-mc", "homing-changed", "P041-1 = 2", "P041-1 = 0"},
    {"snc-mc", "positive-terms", "P011-1 = 0", "P011-1 = 1"},
    {"snc-mc", "synchronous-axes", "P010 = 2|P013.1 = 1", "P010 = 2|P013.1 = 1|P045 = 1"},
    {"snc-mc", "synchronous-axes", "P010 = 2|P013.1 = 1|P045 = 2", "P010 = 3|P013.1 = 1|P045 = 2"},
    {"snc-mc", "homing-speeds", "P018 = 4000", "P018 = 3999"},
    {"snc-mc", "homing-speeds", "P032-1 = 12001", "P032-1 = 12000"},
    {"snc-mc", "manual-speeds", "P036-1 = 12001", "P036-1 = 12000"},
    {"snc-mc", "feed-floor", "P003 = 100", "P003 = 101"},
    {"snc-mc", "counts", "P022-1 = 17", "P022-1 = 16"},
    {"snc-mc", "counts", "P031 = 17", "P031 = 16"},
    {"snc-mc", "counts", "P039 = 255", "P039 = 254"},
    {"snc-mc", "oscillation", "P026.1 = 1", "P026.1 = 1|P057 = 1"},
    {"snc-mc", "oscillation", "P026.1 = 1|P057 = 1|P058 = 5|P059 = 5", "P026.1 = 1|P057 = 1|P058 = 4|P059 = 5"},
    {"snc-mc", "oscillation", "P026.1 = 1|P057 = 1|P020-1 = 8|P059 = 9", "P026.1 = 1|P057 = 1|P020-1 = 9|P059 = 9"},
    {"snc-mc", "spindle-encoder", "P030.6 = 1", "P030.6 = 1|P062 = 4096"},
    {"snc-mc", "backlash-mode", "P002.7 = 1", "P002.7 = 1|P010.2 = 1"},
    {"snc-mc", "masked-alarms", "P003 = '00000100'", "P003 = '00000000'"},
    {"snc-mc", "masked-alarms", "P029.3 = 1", "P029.3 = 0"},
    {"snc-mc", "limits-unset", "P020-1 = 9", "P020-1 = 9|P021-1 = 0"},
    {"snc-mc", "gear-mechanics", "[mechanics.1]|lead = 10|pulses_per_turn = 131072",
     "P011-1 = 10000|[mechanics.1]|lead = 10|pulses_per_turn = 131072"},
    {"hnc818-m", "surface-axes", "P040092 = 2", "P040092 = 0"},
    {"hnc818-m", "short-way", "P105082 = 1|P105001 = 1", "P105082 = 1|P105001 = 3"},
    {"hnc818-m", "coded-scale", "P100010 = 4|P100018 = 0", "P100010 = 4|P100018 = 20"},
    {"finger-m", "phase-gain", "MCM4.7 = 1|MCM20 = 0", "MCM4.7 = 1|MCM20 = 30"},
    {"finger-m", "spindle-pair", "SYS3080 = 2|SYS3081 = 2", "SYS3080 = 2|SYS3081 = 1"},
    {"finger-m", "plane-axes", "MCM1881 = 1|MCM1883 = 1", "MCM1881 = 1|MCM1883 = 3"},
    {"finger-m", "tap-withdrawal", "SYS3036 = 150", "SYS3036 = 150|SYS3031.3 = 1"},
});

std::optional<ParameterFinding> breachOf(const Break& one, const char* text) {
    const ParameterCheck check = checkParameters(parameterFile(one.controller, text));
    const auto found = std::ranges::find(check.findings, one.rule, &ParameterFinding::rule);
    return found == check.findings.end() ? std::nullopt : std::optional(*found);
}

QString problems(const char* controller, const char* text) {
    return problemsOf(checkParameters(parameterFile(controller, text)));
}

QString differences(const ParameterDiff& diff) {
    QStringList lines;
    for (const Difference& one : diff.differences) {
        lines << QString::fromStdString(
            say("%1 %2 > %3", one.name, one.shown(0, Language::English), one.shown(1, Language::English)).text());
    }
    return lines.join('|');
}

ProgramEffect effectOf(const char* before, const char* after, const char* program) {
    return effectOn(std::make_shared<SourceFile>("part.nc", linesOf(program)), {},
                    compareParameters(parameterFile("dadi-t", before), parameterFile("dadi-t", after)));
}

class ParameterCheckTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aBrokenRuleIsReportedAndAKeptOneIsNot() {
        for (const Break& one : breaks) {
            const auto finding = breachOf(one, one.broken);
            QVERIFY2(finding && !finding->parameter.empty() && !finding->remedy.empty(), one.broken);
            QVERIFY2(!breachOf(one, one.mended), one.mended);
        }
    }
    void everyRuleIsBrokenOnce() {
        for (const Controller& controller : controllersWithParameters()) {
            for (const Rule& rule : rulesOf(controller)) {
                QVERIFY2(std::ranges::any_of(breaks,
                                             [&](const Break& one) {
                                                 return one.rule == rule.id &&
                                                        controllerWithId(one.controller).family == controller.family;
                                             }),
                         std::string(rule.id).c_str());
            }
        }
    }
    void aFactorySetHasNoError() {
        for (const Controller& controller : controllersWithParameters()) {
            ParameterFile file = factoryFile(std::string(controller.id));
            QVERIFY(checkParameters(file).ok());
            for (const ParameterEntry& entry : file.catalogue().entries()) {
                if (entry.factory) {
                    setParameter(file, {entry.id}, entry.factory);
                }
            }
            QVERIFY2(checkParameters(file).ok(), qPrintable(problemsOf(checkParameters(file))));
        }
    }
    void singleEntriesAreJudged() {
        QCOMPARE(problems("dadi-t", "P037 = 8|P038 = 9999|P180 = 8001"), "");
        QCOMPARE(problems("dadi-t", "P037 = 7|P038 = 10000|P180 = 8"),
                 "error range P037|error range P038|error range P180");
        QCOMPARE(problems("dadi-t", "P037 = 99.5|P038 = 'slow'|P001 = 256"),
                 "error type P037|error type P038|error type P001");
        QCOMPARE(problems("dadi-t", "P037.1 = 1|P001.8 = 1|P001.1 = 2|P039 = '00001100'"),
                 "error type P037.1|error type P001.8|error type P001.1|error type P039");
        QCOMPARE(problems("dadi-t", "P201 = 1|Q5 = 1"), "error unknown P201|error unknown Q5");
        QCOMPARE(problems("dadi-t", "P037 = 90|P37 = 90|P038 = 60|P038 = 70"),
                 "error repeated P038|warning repeated P037");
        QCOMPARE(problems("dadi-t", "P002 = '10000101'"), "warning not-checked P002");
        QCOMPARE(problems("31dt", "P16 = 2000|P57 = 151|P27 = 100|P81 = 4"),
                 "error range P57|error range P27|error range P81");
    }
    void aRangeThatIsOnlyAssumedWarns() { QCOMPARE(problems("31dt", "P16 = 2000|P30 = -4"), "warning range P30"); }
    void aNumberThatAPartialCatalogueLacksIsANote() {
        const ParameterCheck check = checkParameters(parameterFile("hnc818-t", "P010999 = 5"));
        QVERIFY(check.ok() && check.isInDoubt());
        QCOMPARE(check.findings.front().parameter, "P010999");
        QCOMPARE(check.findings.front().kind, ParameterFault::NotChecked);
    }
    void theModelLimitsTheAxes() {
        ParameterFile file = parameterFile("snc-mc", "P010 = 3|P011 = '00000111'");
        QCOMPARE(problemsOf(checkParameters(file)), "");
        file.flavour = "mc07";
        QCOMPARE(problemsOf(checkParameters(file)), "error axis-total P010");
    }
    void theModelGivesWhatTheFileLeavesOut() {
        ParameterFile file = parameterFile("snc-mc", "P011 = '00000111'|P027 = 3|P015-2 = 0");
        file.flavour = "three-axis";
        QCOMPARE(problemsOf(checkParameters(file)), "error letters P015-2");
    }
    void theFiguresFollowFromTheParameters() {
        const auto figure = [](const char* controller, const char* text, std::string_view key) {
            const auto figures = checkParameters(parameterFile(controller, text)).figures;
            return std::ranges::find_if(figures, [&](const Figure& one) { return one.key == key && one.axis == "Z"; })
                ->value;
        };
        const char* dadi = "P050 = 5|P056 = 2|P062 = 6600|P068 = 600|P074 = 250|P039 = 4000";
        QCOMPARE(figure("dadi-t", dadi, "distance_per_pulse"), 0.4);
        QCOMPARE(figure("dadi-t", dadi, "pulse_rate_at_rapid"), 275.0); // 110 mm/s
        QCOMPARE(figure("dadi-t", dadi, "rapid_acceleration"), 400.0);  // from 10 mm/s, in a quarter of a second
        QCOMPARE(figure("dadi-t", dadi, "stopping_distance"), 15.0);
        QCOMPARE(figure("dadi-t", dadi, "fastest_thread"), 4000.0);
        QCOMPARE(figure("31dt", "P37 = 4", "distance_per_pulse"), 1.0); // its bit is off
        QCOMPARE(figure("31dt", "P37 = 4|B00.2 = 1", "distance_per_pulse"), 0.25);
        QCOMPARE(figure("31dt", "", "rapid_acceleration"), 250.0);
    }

    void differencesGoBitByBit() {
        const ParameterFile first = parameterFile("dadi-t", "P001 = '01101000'|P037 = 120|P038 = 50|P197 = 1234");
        const ParameterFile second = parameterFile("dadi-t", "P001.7 = 1|P37 = 120|P039 = 2000|P197 = 4321");
        const QString found = differences(compareParameters(first, second));
        QVERIFY2(found.startsWith("P001.7 0: Diameter > 1: Radius|P039 1000 mm/min (factory) > 2000 mm/min|P197"),
                 qPrintable(found));
        QVERIFY(!found.contains("1234"));
        QVERIFY_THROWS_EXCEPTION(InputError, compareParameters(first, factoryFile("31dt")));
    }
    void anUnreadableValueIsNotTheSame() {
        const ParameterDiff diff = compareParameters(factoryFile("dadi-t"), parameterFile("dadi-t", "P037 = 'fast'"));
        QCOMPARE(differences(diff), "P037 100 mm/min (factory) > unreadable");
        QVERIFY(diff.hasErrors());
        QVERIFY(!effectOf("", "P001 = '1110100O'", "G0 X20 Z0|M30").bothRan());
    }
    void theEffectShowsTimePathAndAlarms() {
        const char* program = "T0101|M3 S500|G0 X20 Z0|G1 W-100 F6000|G1 U4|M30";
        const ProgramEffect slower = effectOf("P039 = 6000|P038 = 8", "P039 = 3000|P038 = 8", program);
        QVERIFY(slower.pathIsTheSame());
        COMPARE_NEAR(slower.runs[1].cycleTimeS - slower.runs[0].cycleTimeS, 102.0 / 50 - 102.0 / 100, 0.01);
        const ProgramEffect radius = effectOf("", "P001.7 = 1", program);
        QCOMPARE(radius.changedLines, (std::vector{3, 4, 5}));
        COMPARE_NEAR(radius.runs[1].feedLengthMm - radius.runs[0].feedLengthMm, 2, 1e-6);
        const ProgramEffect limited = effectOf("", "P092 = -50000", program);
        QVERIFY(limited.runs[0].ok && !limited.runs[1].ok);
        QCOMPARE(limited.runs[1].problems.front().alarmCode, "4");
    }
    void whatTheSimulationIgnoresIsSaid() {
        const ProgramEffect effect = effectOf("", "P050 = 2", "G0 X20 Z0|M30");
        QVERIFY(effect.pathIsTheSame());
        QVERIFY(contains(effect.notes.at(0).text(), "only the virtual machine obeys P050"));
        QVERIFY(contains(effectOf("", "P178 = 30", "G0 X20 Z0|M30").notes.at(0).text(), "does not obey P178"));
    }
};

SWARF_SUITE(ParameterCheckTest);

} // namespace

#include "parameter_check_test.moc"
