#include "core/bus/capture.h"
#include "tests/support/packets.h"
#include "tests/support/servo_rig.h"
#include "tests/support/suite.h"

#include <fstream>
#include <numeric>
#include <random>

using namespace swarf;
using namespace swarf::bus;
using namespace swarf::drives;
using namespace swarf::test;

namespace {

const std::vector<DriveModel> threeDrives{
    {.clock = {5'000'000'000, 60}}, {.clock = {123, -90}}, {.clock = {77'000'000, 25}}};

QString failureOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const BusError& error) {
        return error.what();
    }
    return {};
}

std::optional<SdoAbort> abortOf(SdoClient& drive, ObjectId id, const Bytes& value) {
    try {
        drive.writeBytes(id, value);
    } catch (const SdoRefused& refusal) {
        return refusal.abort;
    }
    return std::nullopt;
}

Bytes textOfSize(std::size_t size) {
    Bytes text(size);
    std::iota(text.begin(), text.end(), std::uint8_t{'!'});
    return text;
}

class BusTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aScanFindsEachDriveInItsPlace() {
        ServoRig rig(threeDrives);
        QCOMPARE(rig.axes.size(), 3U);
        QCOMPARE(rig.master.identity(2).serial, 3U);
        QCOMPARE(rig.master.identity(1).name, "Swarf virtual servo drive");
        QCOMPARE(rig.master.statusOf(2).state, AlState::PreOperational);
        rig.wire.unplugBefore(2);
        QCOMPARE(rig.master.scan(), 2U);
        rig.wire.unplugBefore(0);
        QVERIFY(failureOf([&] { rig.master.scan(); }).contains("cable"));
    }
    void anObjectOfAnySizeGoesThroughASmallMailboxThatLosesFrames() {
        ServoRig rig(std::vector{DriveModel{.mailboxBytes = 24}});
        std::mt19937 random(3);
        rig.wire.loseFramesBy([&] {
            return random() % 6 == 0 ? static_cast<VirtualBus::Loss>(1 + random() % 2) : VirtualBus::Loss::None;
        });
        for (std::size_t size = 0; size <= 70; ++size) {
            rig.master.objects(0).writeBytes(Dictionary::axisLabel, textOfSize(size));
            QCOMPARE(rig.master.objects(0).readBytes(Dictionary::axisLabel), textOfSize(size));
        }
    }
    void aDriveRefusesWhatARealOneWould() {
        ServoRig rig;
        SdoClient& drive = rig.master.objects(0);
        QCOMPARE(abortOf(drive, {0x5555}, {1}), SdoAbort::NoObject);
        QCOMPARE(abortOf(drive, object::switchSpeed.at(3), Bytes(4)), SdoAbort::NoSubindex);
        QCOMPARE(abortOf(drive, object::statusWord, Bytes(2)), SdoAbort::ReadOnly);
        QCOMPARE(abortOf(drive, object::homeOffset, Bytes(2)), SdoAbort::WrongLength);
        QCOMPARE(abortOf(drive, object::homingMethod, {16}), SdoAbort::OutOfRange);
        QCOMPARE(abortOf(drive, object::outputPdo.at(1), packed(0x60400010U)), SdoAbort::CountNotZero);
        QVERIFY(failureOf([&] { rig.master.changeState(0, AlState::Operational); }).contains("code 0011"));
        QVERIFY(failureOf([&] { rig.master.changeState(0, AlState::SafeOperational); }).contains("code 001D"));
        drive.writeBytes(object::outputPdo, {0});
        QCOMPARE(abortOf(drive, object::outputPdo.at(1), packed(0x60410010U)), SdoAbort::NotMappable);
        QVERIFY(failureOf([&] { rig.master.start(10'000'000); }).contains("code 0035"));
        rig.powerOn();
        QCOMPARE(abortOf(drive, object::outputPdo, {0}), SdoAbort::WrongState);
    }
    void aFixedMappingIsReadBackAndUsed() {
        ServoRig rig({{.hasFixedMapping = true}, {}});
        rig.powerOn();
        rig.move(10, 100);
        rig.run(400);
        QCOMPARE(rig.axes[0].position(), 1000);
        rig.axes[0].startHoming();
        rig.run(600);
        QCOMPARE(rig.axes[0].homing(), ServoAxis::Homing::Failed); // it cannot be told the mode in the cycle
    }
    void driftingClocksAreHeldTogether() {
        ServoRig rig(threeDrives);
        rig.powerOn();
        // In this time the reference gains more than a cycle on the master.
        for (int cycle = 0; cycle < 30'000; ++cycle) {
            QVERIFY(rig.cycle());
        }
        const auto timeNs = [&](std::size_t slave) {
            return static_cast<double>(rig.wire.drive(slave).clock().systemNs(rig.wire.nowNs()));
        };
        COMPARE_NEAR(timeNs(1), timeNs(0), 600);
        COMPARE_NEAR(timeNs(2), timeNs(0), 200);
        COMPARE_NEAR(std::fmod(timeNs(0), 1e6), 500'000, 20'000);
        QVERIFY(std::ranges::all_of(rig.axes, &ServoAxis::isFollowing));
    }
    void aFewLostFramesAreBorneAndMoreAreNot() {
        ServoRig rig;
        rig.powerOn();
        const auto lose = [&](int frames) {
            rig.wire.loseFramesBy(
                [frames]() mutable { return frames-- > 0 ? VirtualBus::Loss::OnTheWayOut : VirtualBus::Loss::None; });
            QVERIFY(!rig.cycle());
            rig.run(30);
        };
        lose(3);
        QVERIFY(rig.axes[0].isFollowing());
        lose(4);
        QCOMPARE(rig.master.statusOf(0).code, 0x1A);
        QCOMPARE(rig.axes[0].state(), DriveState::Fault);
    }
    void theWatchdogStopsADriveWhoseMasterHasGone() {
        ServoRig rig;
        rig.master.objects(0).writeBytes(Dictionary::syncErrorLimit, Bytes(2));
        rig.powerOn();
        rig.wire.sleepUntilNs(rig.wire.nowNs() + 95'000'000);
        QCOMPARE(rig.master.statusOf(0).state, AlState::Operational);
        rig.wire.sleepUntilNs(rig.wire.nowNs() + 10'000'000);
        QCOMPARE(rig.master.statusOf(0).code, 0x1B);
        QCOMPARE(rig.master.objects(0).takeEmergencies(), std::vector{fault::communication});
    }
    void aCableThatWasOutIsRecoveredFrom() {
        ServoRig rig(threeDrives);
        rig.powerOn();
        rig.wire.unplugBefore(2);
        QVERIFY(!rig.cycle());
        rig.run(20);
        QVERIFY(failureOf([&] { rig.master.statusOf(2); }).contains("slave 3 does not answer"));
        rig.wire.unplugBefore({});
        rig.master.start(ServoRig::cycleNs);
        rig.run(5);
        for (ServoAxis& axis : rig.axes) {
            QCOMPARE(axis.state(), DriveState::Fault);
            axis.resetFault();
        }
        rig.run(10);
        QCOMPARE(rig.axes[2].state(), DriveState::Disabled);
    }
    void noFrameCanHarmADrive() {
        ServoRig rig;
        rig.powerOn();
        std::mt19937 random(8);
        for (int trial = 0; trial < 20'000; ++trial) {
            Frame frame;
            const auto offset =
                static_cast<std::uint16_t>(random() % 2 == 0 ? random() % 0x2100 : 0x800 + random() % 32);
            for (std::uint8_t& byte :
                 frame.add(static_cast<Command>(random() % 16), 0, 0, offset, random() % 40).data()) {
                byte = static_cast<std::uint8_t>(random());
            }
            Bytes bytes(frame.bytes().begin(), frame.bytes().end());
            bytes[random() % bytes.size()] ^= static_cast<std::uint8_t>(random());
            frame.assign(bytes);
            rig.wire.exchange(frame);
        }
        QCOMPARE(rig.master.scan(), 1U);
    }
    void wiresharkReadsAStartAndARun() {
        const Folder folder;
        const auto path = folder / "bus.pcap";
        {
            std::ofstream out(path, std::ios::binary);
            VirtualBus wire({{.mailboxBytes = 32}, {}});
            Capture capture(wire, out);
            Master master(capture);
            master.scan();
            master.objects(0).writeBytes(Dictionary::axisLabel, textOfSize(50));
            master.objects(0).readBytes(Dictionary::deviceName);
            master.start(ServoRig::cycleNs);
            for (int cycle = 0; cycle < 50; ++cycle) {
                master.cycle();
            }
        }
        QCOMPARE(decoded(path, "_ws.malformed || _ws.expert || !ecat", "frame.number"), QStringList());
        const QStringList objects = decoded(path, "ecat_mailbox.coe.sdoreq", "ecat_mailbox.coe.sdoidx");
        for (const char* index : {"0x1008", "0x2000", "0x1c12", "0x1600", "0x1a00", "0x60c2"}) {
            QVERIFY2(objects.contains(index), index);
        }
        // Both drives read and write the image, and both take part in spreading the time.
        QVERIFY(decoded(path, "ecat.cmd == 12", "ecat.cnt").count("6,2") >= 50);
    }
};

SWARF_SUITE(BusTest);

} // namespace

#include "bus_test.moc"
