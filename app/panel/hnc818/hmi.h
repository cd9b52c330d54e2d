#pragma once

#include "app/panel/hnc818/cycle.h"
#include "app/panel/hnc818/disks.h"
#include "app/panel/hnc818/machine_keys.h"

namespace swarf::panel::hnc818 {

enum class Log : std::uint8_t { Runs, Files, Settings };

/// The HNC-818's keyboard and display: the menus, the command line, and what the pages share.
class Hmi : public Panel {
public:
    struct LogEntry {
        std::int64_t epochS = 0;
        Phrase text;
    };

    explicit Hmi(const Wires& wires);

    void press(const Part& key) override;
    void release(const Part& key) override { machineKeys_.release(key.id); }
    void turned(const std::string& knob) override { machineKeys_.turned(knob); }
    void turnWheel(int clicks) override { machineKeys_.turnWheel(clicks); }
    std::string screenId() const override { return screenId_; }
    void draw(Screen& screen) const override;
    bool isLit(const std::string& part) const override;
    bool wantsPowerOff() const override { return machineKeys_.wantsPowerOff(); }

    void addPage(std::unique_ptr<Page> page, std::initializer_list<const char*> screenIds);
    void show(const std::string& screenId);
    /// Another row of soft keys on the same screen; empty for its own.
    const std::string& submenu() const { return submenu_; }
    void openSubmenu(std::string name) { submenu_ = std::move(name); }
    SoftKey keyTo(const std::string& screenId, Phrase label, int level = userLevel);
    SoftKey keyToSubmenu(const std::string& name, Phrase label, int level = userLevel);

    // The command line. Enter on an empty entry, or any soft key or menu key, gives it up.
    void prompt(Phrase label, std::function<void(const std::string&)> take, std::string start = {});
    void promptPassword(Phrase label, std::function<void(const std::string&)> take);
    void promptNumber(Phrase label, double least, double most, std::function<void(double)> take,
                      std::string start = {});
    void promptWhole(Phrase label, int least, int most, std::function<void(int)> take);
    void ask(Phrase question, std::function<void()> ifYes, std::function<void()> ifNo = {}, bool enterIsYes = false);

    /// Says why, and returns false.
    bool refuse(Phrase why) const;
    bool hasLevel(int level) const;
    Phrase objectionToStart() const;
    void log(Log kind, const Phrase& text);
    /// Newest first.
    std::vector<LogEntry> logged(Log kind) const;

    std::shared_ptr<const SourceFile> loadedProgram() const { return data().program(kept().chosenProgram); }
    Disks& disks() { return disks_; }
    Cycle& cycle() { return cycle_; }
    MachineKeys& machineKeys() { return machineKeys_; }
    RelativeCoordinates& relative() { return relative_; }

private:
    struct Entry {
        Phrase label;
        std::function<void(const std::string&)> take;
        std::string text;
        std::size_t cursor = 0;
        bool isSecret = false;
    };
    struct Question {
        Phrase text;
        std::function<void()> ifYes;
        std::function<void()> ifNo;
        bool enterIsYes = false;
    };

    void onTick() override;
    Page& page() const { return *pageOf_.at(screenId_); }
    SoftKeys softKeys() const;
    void goBack();
    void pressMenuKey(const std::string& key);
    void pressSoftKey(std::size_t index);
    void pressReset();
    void editEntry(const std::string& key, char letter);
    void answer(const std::string& key, char letter);
    void drawTitle(Screen& screen) const;
    void drawCommandLine(Screen& screen) const;

    Disks disks_{*this};
    Cycle cycle_{*this};
    MachineKeys machineKeys_{*this};
    RelativeCoordinates relative_;
    std::vector<std::unique_ptr<Page>> pages_;
    std::map<std::string, Page*> pageOf_;
    std::string screenId_ = "program";
    std::string submenu_;
    std::optional<Entry> entry_;
    std::optional<Question> question_;
    bool isShifted_ = false;
    bool isAlt_ = false;
};

} // namespace swarf::panel::hnc818
