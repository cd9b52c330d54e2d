#pragma once

#include "app/panel/pages/page.h"

#include <bitset>

namespace swarf::panel::snc {

/// The switches of the Settings page, in the manual's order.
enum class Setting : std::uint8_t {
    Parameters,
    PlcDebug,
    ResetProgram,
    Programs,
    ChannelDebug,
    ChannelMask,
    WheelRun,
    Count
};

inline constexpr int softKeyCount = 8;
/// The manual gives none.
inline constexpr std::string_view permissionPassword = "111111";
inline constexpr int resetProgramNumber = 9999;

/// "O0042".
std::string programNamed(int number);
/// Nothing for a name that came with a job, such as "part.nc".
std::optional<int> programNumberOf(const std::string& name);
/// From O9000 up.
bool isBuildersProgram(const std::string& name);

/// What the pages of PC-HMI share: its switches, its permission, its dialog, and the way it moves axes.
class Hmi : public PagedPanel {
public:
    using PagedPanel::PagedPanel;

    /// Of a bit parameter that is in force.
    bool bit(int number, unsigned place) const { return kept().memory.parameters.bit(number, place, 'B'); }
    /// In the order of their numbers.
    std::vector<std::size_t> axes() const;

    bool isOn(Setting setting) const;
    void flip(Setting setting);
    bool hasPermission() const { return hasPermission_; }
    void askForPermission();
    void closePermission();

    // Each of these says why not.
    bool insist(bool holds, Phrase otherwise) const;
    bool isPermitted() const;
    bool isIdle() const;
    bool mayRead(const std::string& program) const { return !isBuildersProgram(program) || isPermitted(); }
    bool mayChangePrograms() const;
    bool mayChangeParameters() const;

    /// A box over the page. ENTER gives what has been typed to `take`, and a key that types nothing closes it.
    void openDialog(Phrase question, std::function<void(const std::string&)> take, bool isSecret = false);

    /// For the handwheel and for setting a zero.
    std::size_t chosenAxis() const;
    void chooseAxis(std::size_t axis) { chosenAxis_ = axis; }
    double stepMm() const { return stepMm_; }
    void setStep(double mm) { stepMm_ = mm; }
    bool isFast() const { return isFast_; }
    void toggleFast() { isFast_ = !isFast_; }
    /// A jog lasts until the key is let go.
    void moveByKey(const std::string& key, std::size_t axis, int way);
    bool pendantChoosesAxis() const { return bit(2, 0); }
    bool pendantChoosesStep() const { return bit(2, 1); }
    /// Nothing while the pendant is switched off.
    std::optional<std::size_t> wheelAxis() const;
    double clickMm() const;

    void release(const Part& key) override;

protected:
    void stopOnRelease(const std::string& key, std::size_t axis) { joggedAxes_[key] = axis; }
    /// False if no dialog is open, or the key has only closed it and should go on to do its own work.
    bool pressInDialog(const Part& key);
    void drawDialog(Screen& screen) const;

private:
    struct Dialog {
        Phrase question;
        std::function<void(const std::string&)> take;
        bool isSecret = false;
        std::string text;
    };

    void set(Setting setting, bool isOn);

    std::bitset<static_cast<std::size_t>(Setting::Count)> settings_;
    std::optional<Dialog> dialog_;
    std::map<std::string, std::size_t> joggedAxes_; ///< by the key that is held
    std::size_t chosenAxis_ = axisCount;
    double stepMm_ = 0.01;
    bool isFast_ = false;
    bool hasPermission_ = false;
};

/// A page that knows its panel for what it is.
template <class Base = Page>
class HmiPage : public Base {
public:
    explicit HmiPage(PagedPanel& panel) : Base(panel) {}

protected:
    Hmi& hmi() const { return dynamic_cast<Hmi&>(this->panel()); }
};

} // namespace swarf::panel::snc
