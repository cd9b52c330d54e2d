#pragma once

#include "app/panel/dadi/dadi_panel.h"

namespace swarf::panel::dadi {

/// A file of the stick may have an extension.
std::optional<std::string> programOfFile(const std::string& file);
Phrase copied(std::size_t count, std::size_t left);

/// A list of programs, with the start of the cursor's beside it.
class ListPage : public Page {
public:
    using Page::Page;
    void draw(Screen& screen) const override;
    bool press(const std::string& key) override;

protected:
    virtual std::vector<UsbStick::File> files() const = 0;
    virtual std::string previewOf(const std::string& name) const = 0;
    virtual bool isOpen(const std::string& /*name*/) const { return false; }
    virtual std::string dateOf(const std::string& /*name*/) const { return {}; }
    virtual Phrase room() const { return {}; }
    virtual bool pressWithEntry(const std::string& key) = 0;
    virtual bool pressOn(const std::string& name, const std::string& key) = 0;
    void pointAt(const std::string& name);
    std::optional<std::string> nameIn(std::string_view digits) const;
    std::optional<std::string> takeName() const;
    void askForName(const std::function<bool(const std::string&)>& isTaken,
                    const std::function<void(const std::string&)>& then) const;
    bool isStored(const std::string& name) const { return panel().data().program(name) != nullptr; }
    bool isInEdit() const;
    bool receive(const std::string& file, const std::string& name) const;
    void receiveAll() const;
    std::vector<UsbStick::File> programsOnStick() const;

private:
    int row_ = 0;
};

} // namespace swarf::panel::dadi
