#include "core/base/files.h"
#include "core/base/input_error.h"
#include "sim/job/job_file.h"
#include "tests/support/suite.h"

using namespace swarf;
using namespace swarf::test;

namespace {

constexpr const char* formatOne = SWARF_SOURCE_DIR "/tests/data/jobs/format-1.toml";
constexpr const char* formatOneLathe = SWARF_SOURCE_DIR "/tests/data/jobs/format-1-lathe.toml";

class JobFileTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void formatOneOpensWhole() {
        const Job job = loadJob(formatOne);
        QCOMPARE(job.program, "a \"b\".nc");
        QCOMPARE(job.start->values[axisZ], 80.0);
        QCOMPARE(job.machine.rapidPerMin.each.values[axisZ], 6000.0);
        QCOMPARE(job.machine.travelMin.values[axisX], -400.0);
        QCOMPARE(job.workOffsets.at(extendedWorkSystems + 12).values[axisA], 90.0);
        QCOMPARE(job.offsets.at(2).radiusWearMm, -0.01);
        QCOMPARE(job.tools.at(2).holder, (Holder{32, 40}));
        QCOMPARE(std::get<Cylinder>(job.fixtures.at(1)).centre, (Vec2{5, 6}));
        QCOMPARE(job.design->toleranceMm, 0.02);
    }

    void savingKeepsEveryValueAndComment() {
        const Folder folder;
        for (const char* original :
             {formatOne, formatOneLathe, SWARF_SOURCE_DIR "/tests/data/jobs/format-1-rotary.toml",
              SWARF_SOURCE_DIR "/tests/data/jobs/format-1-machine.toml"}) {
            const auto path = folder.write("job.toml", readFile(original));
            saveJob(loadJob(path), path);
            QCOMPARE(QString::fromStdString(readFile(path)), QString::fromStdString(readFile(original)));
        }
    }

    void aLathesJobOpensWhole() {
        const Job job = loadJob(formatOneLathe);
        QCOMPARE(job.machine.turret, Turret::Rear);
        QCOMPARE(job.offsets.at(1).xWearMm, 0.02);
        QCOMPARE(job.tools.at(1).insert, "CNMG120408");
        QCOMPARE(job.tools.at(2).side, ToolSide::Inside);
        QCOMPARE(job.tools.at(2).rotation, Rotation::Anticlockwise);
        QVERIFY(job.previousResult->flipped);
        QCOMPARE(job.chuck, (Chuck{-40, 20, 90, 160}));
        QCOMPARE(job.tailstock, (Tailstock{-3, 75, 25}));
        QCOMPARE(job.parameters.size(), 2U);
    }

    void commentsOutliveTheirKeys() {
        const Folder folder;
        const auto path = folder.write(
            "job.toml", linesOf("tool = 2|# from the drawing|stock.box = { min = [0, 0, 0], max = [1, 1, 1] } # sawn"));
        saveJob({}, path);
        QCOMPARE(readFile(path), linesOf("format = 1||# from the drawing|# sawn"));
    }

    void mistakes_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("expected");
        QTest::newRow("not TOML") << "tool = 1|tool 2" << "job.toml:2: this is not valid TOML";
        QTest::newRow("unknown key") << "[tools.1]|diameter = 1|flutes = 3"
                                     << "job.toml:3: tools.1.flutes is not a known key";
        QTest::newRow("wrong type") << "block_skip = 1" << "job.toml:1: block_skip must be true or false";
        QTest::newRow("not a number") << "start = { X = nan }" << "job.toml:1: start.X must lie between";
        QTest::newRow("no diameter") << "|[tools.4]" << "job.toml:2: tools.4 needs a diameter";
        QTest::newRow("inside-out box") << "stock.box = { min = [0, 0, 0], max = [1, 1, -1] }"
                                        << "job.toml:1: stock.box needs a min";
        QTest::newRow("CAD stock") << "[stock]|file = 'a.step'" << "job.toml:1: stock is a CAD file";
        QTest::newRow("parameter") << "parameters.P1 = [3]" << "job.toml:1: parameters.P1 ";
        QTest::newRow("blade") << "[tools.3]|shape = 'parting'" << "job.toml:1: tools.3 needs a width";
        QTest::newRow("insert") << "tools.1 = { shape = 'turning', insert = 'Q1' }"
                                << "job.toml:1: tools.1 has an insert code";
        QTest::newRow("later format") << "format = 2|novelty = 1" << "job.toml:1: format shows that a later version";
    }
    void mistakes() {
        QFETCH(QString, text);
        QFETCH(QString, expected);
        try {
            parseJob(linesOf(text.toStdString()), "job.toml");
            QFAIL("it was accepted");
        } catch (const InputError& error) {
            QCOMPARE(QString::fromStdString(error.place() + ": " + error.what()).left(expected.size()), expected);
        }
    }
};

SWARF_SUITE(JobFileTest);

} // namespace

#include "job_file_test.moc"
