#include "core/base/files.h"
#include "core/base/input_error.h"
#include "core/program/decoding.h"
#include "tests/support/suite.h"

using namespace swarf;
using namespace swarf::test;

namespace {

constexpr const char* sample = "G0 X1 (快速定位到工件)\n\nM30\n";

class DecodingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void savedFormsReadAlike_data() {
        QTest::addColumn<QByteArray>("bytes");
        const QString text = QString::fromUtf8(sample);
        const auto wide = [](const QString& from) {
            return QByteArray(reinterpret_cast<const char*>(from.utf16()), from.size() * 2);
        };
        QTest::newRow("UTF-8") << text.toUtf8();
        QTest::newRow("with a mark and CR LF") << "\xEF\xBB\xBF" + QString(text).replace("\n", "\r\n").toUtf8();
        QTest::newRow("CR") << QString(text).replace('\n', '\r').toUtf8();
        QTest::newRow("LF CR CR") << QString(text).replace("\n", "\n\r\r").toUtf8();
        QTest::newRow("UTF-16") << "\xFF\xFE" + wide(text);
        QTest::newRow("UTF-16 without a mark") << wide(text);
        QTest::newRow("GBK") << QByteArray("G0 X1 (\xBF\xEC\xCB\xD9\xB6\xA8\xCE\xBB\xB5\xBD\xB9\xA4\xBC\xFE)\n\nM30\n");
    }
    void savedFormsReadAlike() {
        QFETCH(QByteArray, bytes);
        const DecodedText decoded = decodeText(bytes.toStdString(), "a.nc");
        QCOMPARE(decoded.text, sample);
        QCOMPARE(encodeText(decoded.text, decoded.format, "a.nc"), bytes.toStdString());
    }

    void tapeLeaderAndEndMarkAreDropped() {
        QCOMPARE(decodeText(std::string(300, '\0') + "M30\n\x1A", "a.nc").text, "M30\n");
    }

    void binaryFilesAreRefused() {
        std::string bytes;
        for (int index = 0; index < 2000; ++index) {
            bytes += static_cast<char>(index * 37);
        }
        QVERIFY_THROWS_EXCEPTION(InputError, decodeText(bytes, "a.bin"));
    }

    void charactersThatTheEncodingLacksAreNotLost() {
        QVERIFY_THROWS_EXCEPTION(InputError, encodeText(sample, {.encoding = "ISO-8859-1"}, "a.nc"));
    }

    void failedSaveKeepsTheOldFile() {
        const Folder folder;
        const auto path = folder.write("a.nc", "old");
        const auto failHalfway = [](std::ostream& out) {
            out << "new";
            throw InputError(say("stopped"));
        };
        QVERIFY_THROWS_EXCEPTION(InputError, writeFileAtomically(path, failHalfway));
        QCOMPARE(readFile(path), "old");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(folder / ""), {}), 1);
    }

    void saveGoesThroughALink() {
        const Folder folder;
        const auto target = folder.write("a.nc", "old");
        std::filesystem::create_symlink(target, folder / "link.nc");
        writeFileAtomically(folder / "link.nc", "new");
        QCOMPARE(readFile(target), "new");
    }
};

SWARF_SUITE(DecodingTest);

} // namespace

#include "decoding_test.moc"
