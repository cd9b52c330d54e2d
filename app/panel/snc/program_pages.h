#pragma once

#include "app/panel/pages/program_pages.h"
#include "app/panel/snc/hmi.h"

namespace swarf::panel::snc {

/// A copy of one program, on the PC. The controller has it only once it is saved, and the PC keeps it while the
/// controller is off.
class DraftPage : public HmiPage<TextPage> {
public:
    explicit DraftPage(PagedPanel& panel);
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
    void open() override;

    /// Says so if there are unsaved changes, and shows them.
    bool isSettled();
    bool hasUnsaved() const { return hasUnsaved_; }
    /// Shows the page.
    void edit(const std::string& name);

private:
    void change(const std::function<void(TextEditor&)>& edit) override;
    void markUnsaved(bool hasUnsaved);
    void save();
    void find(const std::string& text);

    std::string name_;
    bool hasUnsaved_ = false;
};

/// The controller's programs.
class ProgramListPage : public HmiPage<> {
public:
    ProgramListPage(PagedPanel& panel, DraftPage& draft) : HmiPage(panel), draft_(draft) {}
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
    void press(const std::string& key) override;
    void open() override { pointAt(hmi().kept().chosenProgram); }
    Phrase prompt() const override { return {"Number", "程序号"}; }

private:
    /// Null if the store is empty.
    std::shared_ptr<const SourceFile> current() const;
    std::function<void()> onCurrent(void (ProgramListPage::*act)(const std::string& name));
    void pointAt(const std::string& name);
    /// Says so if the text is no program's number.
    std::optional<std::string> nameIn(const std::string& text) const;
    void askForName(std::function<void(const std::string& name)> take);
    void create();
    void choose(const std::string& name);
    void edit(const std::string& name);
    void copy(const std::string& name);
    void erase(const std::string& name);

    DraftPage& draft_;
    int row_ = 0;
};

} // namespace swarf::panel::snc
