// PARAM: clearing, formatting, the password and the backups.

#include "app/panel/31dt/disk.h"
#include "app/panel/31dt/programs.h"

namespace swarf::panel::dt31 {
namespace {

const std::array<Phrase, 4> tableNames{
    {{"Tools", "刀具"}, {"Params", "P 参数"}, {"Bits", "位参数"}, {"Pitch", "螺距误差"}}};

void drawChoice(Screen& screen, int key, int row, const Phrase& text) {
    screen.write({1, row, 4}, "F" + std::to_string(key), aligned(Align::Centre, selected));
    screen.paragraph({6, row, 33, 2}, screen.in(text));
}

class BackupPage : public Page {
public:
    using Page::Page;

    std::string id() const override { return job_ == nullptr ? "backup" : "backup-tables"; }

    SoftKeys softKeys() override {
        SoftKeys keys;
        if (job_ == nullptr) {
            for (std::size_t index = 0; index < jobs().size(); ++index) {
                keys.at(index) = {jobs().at(index).label, [this, index] { job_ = &jobs().at(index); }};
            }
            return keys;
        }
        for (std::size_t index = 0; index < tableNames.size(); ++index) {
            keys.at(index) = {tableNames.at(index), [this, index] { carryOut(index); }};
        }
        keys.back() = {{"Exit", "退出"}, [this] {
                           job_ = nullptr;
                           result_ = {};
                       }};
        return keys;
    }

    void draw(Screen& screen) const override {
        drawHeading(screen, desk(), job_ == nullptr ? Phrase{"Backups", "备份"} : job_->label);
        if (job_ == nullptr) {
            int key = 1;
            for (const Job& job : jobs()) {
                drawChoice(screen, key, 3 * key, job.about);
                ++key;
            }
            return;
        }
        screen.paragraph({1, 1, 38, 2}, screen.in(job_->about));
        for (std::size_t index = 0; index < tableNames.size(); ++index) {
            const int row = 4 + 2 * static_cast<int>(index);
            drawChoice(screen, static_cast<int>(index) + 1, row, tableNames.at(index));
            screen.label({20, row, 18},
                         hasBackup(desk(), static_cast<Table>(index)) ? Phrase{"has a backup", "有备份"}
                                                                      : Phrase{"no backup", "无备份"},
                         dimmed);
        }
        if (!result_.empty()) {
            screen.label({20, 12, 20}, result_, aligned(Align::Centre, selected));
        }
    }

private:
    struct Job {
        Phrase label;
        Phrase about;
        Phrase done;
        bool (*work)(Desk&, Table);
    };

    static const std::array<Job, 3>& jobs() {
        static const std::array<Job, 3> all{
            {{{"Back up", "备份"}, {"Copy a table to its backup", "把一类参数存为备份"}, {"stored", "已存盘"}, backUp},
             {{"Restore", "恢复"},
              {"Replace a table by its backup", "用备份替换一类参数"},
              {"restored", "已恢复"},
              restoreBackup},
             {{"Factory", "出厂值"},
              {"Set a table to its factory values", "把一类参数设为出厂值"},
              {"restored", "已恢复"},
              restoreFactoryValues}}};
        return all;
    }

    void carryOut(std::size_t index) {
        const Phrase& name = tableNames.at(index);
        result_ = job_->work(desk(), static_cast<Table>(index))
                      ? Phrase{name.english + " " + job_->done.english, name.chinese + " " + job_->done.chinese}
                      : Phrase();
    }

    const Job* job_ = nullptr;
    Phrase result_;
};

class InitialisePage : public Page {
public:
    using Page::Page;

    std::string id() const override { return "initialise"; }

    SoftKeys softKeys() override {
        if (!isAdmitted_) {
            return {};
        }
        return {{{},
                 {{"Clear", "清内存"}, [this] { clearMemory(); }},
                 {{"Format", "格式化"}, [this] { format(); }},
                 {{"Password", "设置口令"}, [this] { askNewPassword(); }},
                 {{"Backup", "备份"}, [this] { desk().show(std::make_shared<BackupPage>(desk())); }}}};
    }

    void tick() override {
        if (!isAdmitted_ && !desk().prompt()) {
            askPassword();
        }
    }

    void askPassword() {
        askSecret({"Password:", "输入口令："}, [this](const std::string& text) {
            isAdmitted_ = text == desk().password() && desk().accepted(desk().data().enterLevel(1, text));
            if (!isAdmitted_) {
                desk().notify({"Wrong password; try again", "口令错误，请重新输入"});
                askPassword();
            }
        });
    }

    void draw(Screen& screen) const override {
        drawHeading(screen, desk(), {"Initialise", "系统置零"});
        if (!isAdmitted_) {
            screen.paragraph({1, 4, 38, 4},
                             screen.in(Phrase{"What you type does not show. The factory's password is XZ0012.",
                                              "输入的字符不显示。出厂口令为 XZ0012。"}),
                             dimmed);
            return;
        }
        drawChoice(screen, 2, 4, {"Clear the memory, and restart", "清除系统数据区，回到开机状态"});
        drawChoice(screen, 3, 6, {"Erase every program, at once", "立即清除全部程序，无法恢复"});
        drawChoice(screen, 4, 8, {"Change the password", "修改口令"});
        drawChoice(screen, 5, 10, {"Back up or restore the tables", "备份或恢复各项参数"});
    }

private:
    void askSecret(Phrase label, std::function<void(const std::string&)> take) {
        desk().ask({.slot = {1, 2, 38},
                    .label = std::move(label),
                    .mostLetters = 16,
                    .take = std::move(take),
                    .isSecret = true});
    }

    void askNewPassword() {
        askSecret({"New password:", "新口令："}, [this](const std::string& first) {
            askSecret({"Once more:", "再输一次："}, [this, first](const std::string& second) {
                if (first != second) {
                    desk().notify({"The two differ; the password is unchanged", "两次输入不同，口令未修改"});
                } else if (desk().accepted(desk().data().changePassword(first))) {
                    desk().notify({"The password has been changed", "口令已修改"});
                }
            });
        });
    }

    void clearMemory() {
        for (const char* entry : {"jog-feed", "step"}) {
            desk().data().remember(entry, {});
        }
        desk().data().remember("cleared", "1");
        desk().restart();
        control().takeUpOffset(0);
    }

    void format() {
        for (const auto programs = desk().kept().programs; const auto& program : programs) {
            desk().data().eraseProgram(nameOf(*program));
            setAttributes(desk(), nameOf(*program), Normal);
        }
        desk().notify({"Every program has been erased", "全部程序已清除"});
    }

    bool isAdmitted_ = false;
};

} // namespace

void showInitialise(Desk& desk) {
    const auto page = std::make_shared<InitialisePage>(desk);
    desk.show(page);
    page->askPassword();
}

} // namespace swarf::panel::dt31
