#include "app/panel/engine/text_editor.h"
#include "core/base/input_error.h"
#include "core/catalogue/phrases.h"
#include "sim/machine/state_file.h"
#include "tests/support/panel_rig.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace {

using namespace swarf;
using namespace swarf::panel;
using namespace swarf::test;

QString errorIn(const std::string& keys) {
    try {
        parseKeyScript(linesOf(keys), layoutOf("iso-t"), "a.keys");
    } catch (const InputError& error) {
        return QString::fromStdString(error.place() + ": " + error.what());
    }
    return {};
}

/// Defined below, since moc cannot read past its raw strings.
QStringList patternsInSource();

class PanelEngineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aScreenFindsItsOwnFlaws() {
        Screen screen(10, 3, 2, Language::Chinese);
        screen.label({0, 0, 4}, {"Position", "位置"});
        screen.quote({5, 0, 5}, "O1234567");
        QVERIFY(screen.flaws().empty());
        screen.write({2, 0, 2}, "ab");
        screen.label({0, 1, 4}, {"Tool", "刀具补偿"});
        screen.write({9, 2, 4}, "abcd");
        QCOMPARE(screen.flaws().size(), 3U);
        screen.fill({0, 0, 4, 2}, Ink::Shade);
        QCOMPARE(screen.lines(), (std::vector<std::string>{"     O123…", "", ""}));
    }

    void textWrapsAtSpacesAndBetweenChineseCharacters() {
        QCOMPARE(wrapped("one two three", 7), (std::vector<std::string>{"one two", "three"}));
        QCOMPARE(wrapped("主轴正转，冷却", 8), (std::vector<std::string>{"主轴正", "转，冷却"}));
    }

    void theEditorKeepsCharactersWhole() {
        TextEditor editor("G0 (孔)\nM30\n");
        QVERIFY(editor.find(")"));
        editor.eraseBefore();
        editor.moveTo({1, 0});
        editor.eraseBefore();
        editor.insert("\nM5\n");
        QCOMPARE(editor.text(), "G0 ()\nM5\nM30\n");
        editor.eraseLine();
        QCOMPARE(editor.text(), "G0 ()\nM5\n");
        QVERIFY(!editor.find("M30", -1) && editor.find("g0", -1) && editor.cursor() == TextEditor::Place());
    }

    void aBadKeyFileNamesItsLineAndCause() {
        QCOMPARE(errorIn("X−\u3000“G0”\u00A0START"), "");
        QCOMPARE(errorIn("pos 复位 DOWN*3 \"#1=2\" # fine"), "");
        for (const auto& [keys, cause] :
             {std::pair{"POS|NOPE", "a.keys:2: this panel has no key \"NOPE\""},
              {"\"G01", "a.keys:1: a quotation mark"},
              {"||turn MODE FAST", "a.keys:3: MODE has no position"},
              {"hold X+", "a.keys:1: seconds should follow"},
              {"expect diameter 5", "a.keys:1: \"diameter 5\" should have the form diameter at N"},
              {"expect tool = 36 +- 0,02", "a.keys:1: a figure is written as"},
              {"\"{size of it}\"", "a.keys:1: \"size of it\" is nothing"},
              {"fault drive:X@5", "a.keys:1: a fault takes no time"},
              {"wait 1 2", "a.keys:1: \"2\" is left over"},
              {"expect tool < two", "a.keys:1: a number should follow"}}) {
            QVERIFY2(errorIn(keys).startsWith(cause), qPrintable(errorIn(keys)));
        }
    }

    void aScriptThatCannotGoOnStopsAndLetsGo() {
        PanelRig rig("iso-t");
        QVERIFY(rig.keys("\"G\"").contains("the control is off"));
        QVERIFY(
            rig.keys("POWER_ON|hold X- until tool = 9").contains("keys:2: expected: the tool in use = 9; found: 1"));
        QVERIFY(!rig.isDown("X-"));
        QVERIFY(rig.keys("turn MODE AUTO|wheel until tip X = 50").contains("does not work in the present mode"));
        PRESS(rig, "let a = 2 + 4 / 3|expect tool = {a - 1}|expect mode != jog|expect text has \"auto ready\"");
    }

    void aProgramIsJudgedByItsWordsAndTheirOrder() {
        PanelRig rig("iso-t");
        PRESS(rig, "POWER_ON");
        rig.workshop().machine().control().data().storeProgram("P", "G0 X38. Z-2\ng01 z-18.50 F120\nM30\n", false);
        for (const auto& [text, isThere] : {std::pair{"G00X38Z-2", true},
                                            {"G1 Z-18.5", true},
                                            {"G00 ... F120 ... M30", true},
                                            {"X3", false},
                                            {"F12", false},
                                            {"Z2", false},
                                            {"M30 ... G00", false}}) {
            QVERIFY2(Condition(std::string("program P has ") + text).holds(rig) == isThere, text);
        }
    }

    void aHeldKeyRepeats() {
        PanelRig rig("iso-t");
        PRESS(rig,
              "POWER_ON OFFSET|hold DOWN 1|\"7\" ENTER|expect offset 9 X = 7"); // at once, and 0.5, 0.58 ... 0.98 s on
    }

    void theUsbStickStaysInItsFolderAndLosesNothing() {
        const Folder folder;
        UsbStick usb(folder.write("O1", "\xEF\xBB\xBFM30\r\n").parent_path());
        std::string text;
        QVERIFY(usb.read("O1", text).empty() && text == "M30\n");
        QVERIFY(!usb.write("../O2", "M2").empty() && !usb.read("../O1", text).empty());
        QVERIFY(usb.write("O1", "M2\n").empty() && usb.erase("O1").empty() && usb.files().empty());
        QCOMPARE(readFile(folder / ".replaced/O1") + readFile(folder / ".replaced/O1.2"), "\xEF\xBB\xBFM30\r\nM2\n");
    }

    void whatAPanelRemembersLastsInTheStateFile() {
        PanelRig rig("iso-t");
        PRESS(rig, "POWER_ON");
        rig.workshop().machine().control().data().remember("backup 1", "\na = \"\"\"\n中");
        QCOMPARE(parseState(formatState(rig.control()->kept()), "s").panel.at("backup 1"), "\na = \"\"\"\n中");
    }

    void allThatAPanelCanSayHasChinese() {
        QStringList lacking;
        const QStringList patterns = patternsInSource();
        for (const QString& pattern : patterns) {
            if (!hasChinese(pattern.toStdString())) {
                lacking << pattern;
            }
        }
        for (const ReadingKind& kind : readingKinds()) {
            if (!hasChinese(kind.name)) {
                lacking << kind.name;
            }
        }
        QVERIFY2(lacking.isEmpty() && patterns.size() > 200, qPrintable(lacking.join('\n')));
    }
};

SWARF_SUITE(PanelEngineTest);

QStringList patternsInSource() {
    static const QRegularExpression call(R"re(say\(\s*((?:"(?:[^"\\]|\\.)*"\s*)+))re");
    static const QRegularExpression seam(R"re((?<!\\)"\s+"|^"|"\s*$)re");
    static const QRegularExpression word("[a-z]{2}");
    // These speak to whoever writes a file, or belong to the verifier.
    static const QRegularExpression other("/(key_script|lesson|recorder|control|standstill)[.]cpp$");
    QStringList patterns;
    for (const char* folder : {"core/control", "sim/workshop", "app/panel", "app/training", "app/desktop/panel"}) {
        for (QDirIterator files(QString(SWARF_SOURCE_DIR "/") + folder, {"*.cpp", "*.h"}, QDir::Files,
                                QDirIterator::Subdirectories);
             files.hasNext();) {
            const QString path = files.next();
            for (const auto& match : call.globalMatch(
                     path.contains(other) ? QString() : QString::fromStdString(readFile(path.toStdString())))) {
                patterns << match.captured(1).remove(seam).replace(R"(\")", "\"");
            }
        }
    }
    return patterns.filter(word);
}

} // namespace

#include "panel_engine_test.moc"
