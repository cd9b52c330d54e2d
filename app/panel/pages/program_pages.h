#pragma once

#include "app/panel/engine/text_editor.h"
#include "app/panel/pages/page.h"

namespace swarf::panel {

/// The screen "programs". It leads to the screens "edit" and "usb".
class DirectoryPage : public Page {
public:
    using Page::Page;
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
    void press(const std::string& key) override;
    void open() override;
    Phrase prompt() const override { return {"Name", "程序名"}; }

private:
    /// Null if the store is empty.
    std::shared_ptr<const SourceFile> current() const;
    std::function<void()> onCurrent(void (DirectoryPage::*act)(const SourceFile&));
    void create();
    void choose(const SourceFile& program);
    void edit(const SourceFile& program);
    void copy(const SourceFile& program);
    void rename(const SourceFile& program);
    void erase(const SourceFile& program);
    void send(const SourceFile& program);

    int row_ = 0;
};

class UsbPage : public Page {
public:
    using Page::Page;
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
    void press(const std::string& key) override;
    void open() override { files_ = panel().usb().files(); }

private:
    void load();

    std::vector<UsbStick::File> files_;
    int row_ = 0;
};

/// What the editor and MDI have in common.
class TextPage : public Page {
public:
    using Page::Page;
    void press(const std::string& key) override;
    bool takesText() const override { return true; }
    void type(const std::string& text) override;

protected:
    /// Makes a change, unless it is refused.
    virtual void change(const std::function<void(TextEditor&)>& edit) { edit(editor_); }
    TextEditor& editor() { return editor_; }
    const TextEditor& editor() const { return editor_; }

private:
    TextEditor editor_;
};

/// The chosen program. Each change is stored at once, so nothing is lost to a key or a power cut.
class EditPage : public TextPage {
public:
    using TextPage::TextPage;
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
    void open() override;

private:
    void change(const std::function<void(TextEditor&)>& edit) override;

    std::string name_;
};

class ManualInputPage : public TextPage {
public:
    using TextPage::TextPage;
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
    std::string blocks() const { return editor().text(); }
};

} // namespace swarf::panel
