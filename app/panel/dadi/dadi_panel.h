#pragma once

#include "app/panel/dadi/open_program.h"
#include "app/panel/dadi/page.h"
#include "app/panel/engine/panel.h"
#include "core/base/text.h"
#include "core/controllers/dadi-t/parameters.h"

namespace swarf::panel::dadi {

using dadi_t::Bit;

/// The parameters that only the panel reads.
namespace bits {
using namespace dadi_t::bits;
inline constexpr Bit frontTurret{1, 5};
inline constexpr Bit threeWayRestarts{14, 7};
inline constexpr Bit toolKeyTakesOffset{16, 7};
inline constexpr Bit toolKeyIsOutput{16, 6};
inline constexpr Bit hasThreeWay{18, 3};
inline constexpr Bit hasPendant{18, 0};
inline constexpr Bit returnsAfterHold{20, 4};
inline constexpr Bit programSwitchAtStart{20, 3};
inline constexpr Bit parameterSwitchAtStart{20, 2};
inline constexpr Bit startsOnPosition{20, 0};
inline constexpr Bit keepsOverrides{21, 7};
inline constexpr Bit toolKeyInAuto{23, 7};
inline constexpr Bit chuckKeyInAuto{23, 6};
inline constexpr Bit spindleKeysInAuto{23, 5};
inline constexpr Bit switchKeysAreSpeeds{23, 4};
inline constexpr Bit axisKeyShowsUserPage{23, 3};
inline constexpr Bit trialMasksSpindle{25, 5};
inline constexpr Bit blocksInJog{25, 4};
inline constexpr Bit timesEachRun{25, 3};
inline constexpr Bit holdStopsCoolant{26, 5};
inline constexpr Bit cancelResets{27, 0};
inline constexpr Bit editsByCharacters{36, 2};
inline constexpr Bit cursorKeepsWorkSystem{36, 1};
} // namespace bits

enum PanelParameter : std::uint8_t {
    MostTrimUm = 46,
    EncoderLines = 155,
    SpindleTeeth = 156,
    EncoderTeeth = 157,
    SpindleJogRpm = 167,
    SequenceStep = 181,
    BackupSlot = 182,
    PresentPassword = 196,
};

/// The most that a coordinate, an offset or a variable can be.
inline constexpr double largestFigure = 99'999.999;

/// A question in the entry line.
struct Question {
    enum class Answer : std::uint8_t { In, Eob, InOrEob, Text, Password };

    Phrase text;
    Answer answer = Answer::Eob;
    std::function<void(const std::string& typed)> then;
};

/// What the panel notes of the machine, for its pages.
struct Notes {
    RelativeCoordinates relative;
    Position holdPoint; ///< this and the next are work coordinates, as shown
    Position programZero;
    std::int64_t wheelClicks = 0;
    std::string mdiBlock;
    std::optional<int> offsetBeingSet; ///< on the position pages
    bool isDrawing = false;
    Trail drawn;
    bool isProgramSwitchOn = false;
    bool isParameterSwitchOn = false;
    bool gripsFromInside = false; ///< as it was at power-on
};

/// The panel of the Dadi lathe controls. It has no soft keys, and its pages do not depend on the mode.
class DadiPanel : public Panel {
public:
    explicit DadiPanel(const Wires& wires);

    void press(const Part& key) override;
    void release(const Part& key) override;
    void turned(const std::string& id) override;
    void turnWheel(int clicks) override;
    std::string screenId() const override { return page().id(); }
    void draw(Screen& screen) const override;
    bool isLit(const std::string& id) const override;

    // For the pages.
    const Parameters& parameters() const { return kept().memory.parameters; }
    bool isSet(Bit bit) const { return bit.isSetIn(parameters()); }
    Notes& notes() { return notes_; }
    const Notes& notes() const { return notes_; }
    OpenProgram& program() { return program_; }
    const OpenProgram& program() const { return program_; }
    void show(const std::string& id);

    std::string& entry() { return entry_; }
    const std::string& entry() const { return entry_; }
    std::string takeEntry();
    bool addToEntry(char letter, bool replacesLast);
    /// Says what is wrong unless the text is a number within the range.
    std::optional<double> figureIn(std::string_view text, double least = -largestFigure,
                                   double most = largestFigure) const;
    void ask(Phrase text, Question::Answer answer, std::function<void(const std::string&)> then);
    void confirm(Phrase text, Question::Answer answer, std::function<void()> then);
    /// Shows the reason unless it holds, and returns whether it does.
    bool require(bool holds, const Phrase& otherwise) const;
    bool requireIdle() const;
    /// In Edit, with the program switch on and a level that suffices.
    bool mayChangePrograms() const;
    bool storeProgram(const std::string& name, std::string text, bool replaces) const;

    bool isProgramZeroMode() const { return mode() == Mode::Home && seeksProgramZero_; }
    Phrase modeName() const;
    double stepMm() const;
    /// A switch that the settings page shares with a key.
    void setKeySwitch(const std::string& key, bool isOn);
    bool isKeySwitchOn(const std::string& key) const;
    void pressModeKey(const std::string& key);

protected:
    void onTick() override;

private:
    struct Group {
        std::string key;
        Pages pages;
    };

    Page& page() const { return *groups_[group_].pages[page_]; }
    void show(std::size_t group, std::size_t page);
    bool pressDisplayKey(const std::string& id);
    void pressOnPage(const Part& key, bool isSecondPress);
    void answer(const Part& key);
    void reset();
    bool hasBlockInEntry() const;
    void drawStatus(Screen& screen) const;
    void drawEntry(Screen& screen) const;
    void drawTabs(Screen& screen) const;

    // The machine's keys. Those that return a flag tell whether the key was theirs.
    bool pressMachineKey(const std::string& id);
    bool pressRemappedKey(const std::string& id);
    bool pressFunctionKey(const std::string& id);
    void pressAxisKey(std::size_t axis, int way);
    void pressSpindleKey(Rotation rotation);
    void pressTailstockKey();
    void pressToolKey();
    void pressWheelAxisKey();
    void enterMode(Mode next);
    void start();
    void startAuto();
    bool mayRunAsTyped(const std::string& block) const;
    void runEntry();
    /// In a manual mode, or in Auto at a stop if the bit allows it.
    bool byHand(Bit allowsInAuto, const std::function<Message()>& work);
    Message asIfInJog(const std::function<Message()>& work);
    void followThreeWay();
    void followRun();
    void followHoming();
    void followToolChange();

    std::vector<Group> groups_;
    std::size_t group_ = 0;
    std::size_t page_ = 0;
    std::string entry_;
    std::optional<Question> question_;
    std::string lastTypingKey_; ///< pressed again, it gives its second legend
    Notes notes_;
    OpenProgram program_{*this};

    bool isFast_ = false;
    bool seeksProgramZero_ = false;
    std::size_t stepIndex_ = 0;
    std::size_t wheelAxis_ = axisX;
    double trialClicks_ = 0; ///< what the rapid override has left of a click
    AxisSet homing_;
    std::optional<int> comingTool_;
    std::optional<double> rpmBeforeSpindleJog_;
    Mode runMode_ = Mode::Auto;
    RunState lastRun_ = RunState::Idle;
    bool isHeldByThreeWay_ = false;
    std::optional<Rotation> pausedSpindle_;
    std::vector<Function> pausedFunctions_; ///< switched on again when the hold ends
};

} // namespace swarf::panel::dadi
