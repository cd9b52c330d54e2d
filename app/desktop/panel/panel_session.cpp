#include "app/desktop/panel/panel_session.h"

#include "app/desktop/failure.h"
#include "app/desktop/qt_text.h"
#include "core/base/files.h"
#include "core/catalogue/phrases.h"
#include "sim/machine/state_file.h"

#include <QDateTime>
#include <QRandomGenerator>
#include <QRegularExpression>
#include <QSettings>
#include <QStandardPaths>

namespace swarf {
namespace {

namespace fs = std::filesystem;
using training::Activity;
using training::Classroom;

constexpr int tickMs = 20;
/// The rest of a tick is the window's.
constexpr int mostWorkMs = 14;

fs::path dataFolder() {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation));
}

fs::path folderSetting(const char* key, const char* usual) {
    const fs::path folder = toPath(QSettings().value(key, fromPath(dataFolder() / usual)).toString());
    std::error_code ignored;
    fs::create_directories(folder, ignored);
    return folder;
}

QString seedKey(const std::string& controller) {
    return "panel/seed-" + toQt(controller);
}

void putAside(const fs::path& state) {
    std::error_code ignored;
    fs::rename(state, fs::path(state).replace_extension("previous.toml"), ignored);
}

} // namespace

PanelSession::PanelSession(QObject* parent) : QObject(parent) {
    language_ = QSettings().value("panel/language") == "zh" ? Language::Chinese : Language::English;
    timer_.setInterval(tickMs);
    timer_.setTimerType(Qt::PreciseTimer);
    connect(&timer_, &QTimer::timeout, this, &PanelSession::tick);
}

bool PanelSession::attempt(const std::function<void()>& work) {
    return reportingFailure(*this, work);
}

bool PanelSession::enter(const std::function<std::unique_ptr<Classroom>()>& make) {
    std::unique_ptr<Classroom> next;
    if (!attempt([&] { next = make(); })) {
        return false;
    }
    leave();
    room_ = std::move(next);
    const MachineKind kind = console().workshop().plan().kind;
    blank_ = (room_->attempt() != nullptr ? room_->attempt()->lesson().start.blank : std::nullopt)
                 .value_or(usualBlank(kind));
    statePath_.clear();
    savedLog_.clear();
    jobPrograms_.reset();
    isMarked_ = false;
    QSettings().setValue("panel/controller", toQt(console().controller()));
    return true;
}

void PanelSession::startPractice(const std::string& controller, bool readsMemory) {
    leave();
    const fs::path state = dataFolder() / "panels" / (controller + ".toml");
    const auto make = [&](bool withMemory) {
        QSettings settings;
        settings.setValue(seedKey(controller),
                          settings.value(seedKey(controller), QRandomGenerator::global()->generate()));
        WorkshopPlan plan = practicePlan(controller, settings.value(seedKey(controller)).toUInt());
        plan.epochS = QDateTime::currentSecsSinceEpoch() + QDateTime::currentDateTime().offsetFromUtc();
        plan.state = withMemory ? std::optional(loadState(state)) : std::nullopt;
        return std::make_unique<Classroom>(std::move(plan), panel::UsbStick(usbFolder()));
    };
    statePath_.clear();
    if (std::error_code ignored; !readsMemory || !fs::exists(state, ignored) || !enter([&] { return make(true); })) {
        putAside(state);
        if (!enter([&] { return make(false); })) {
            return;
        }
    }
    statePath_ = state;
    announce();
}

void PanelSession::practise(const std::string& controller) {
    startPractice(controller, true);
}

void PanelSession::renewWorkshop(bool clearsMemory) {
    const std::string controller = console().controller();
    QSettings().remove(seedKey(controller));
    startPractice(controller, !clearsMemory);
}

void PanelSession::runJob(const std::shared_ptr<const SourceFile>& program, const Job& job) {
    if (enter([&] {
            WorkshopPlan plan = planOfJob(program, job);
            plan.epochS = QDateTime::currentSecsSinceEpoch() + QDateTime::currentDateTime().offsetFromUtc();
            return std::make_unique<Classroom>(std::move(plan), panel::UsbStick(usbFolder()));
        })) {
        jobPrograms_ = console().workshop().machine().kept().programs;
        announce();
    }
}

void PanelSession::takeLesson(const training::Lesson& lesson, Activity activity, const QString& trainee) {
    if (enter([&] {
            return std::make_unique<Classroom>(activity, lesson, QRandomGenerator::global()->generate(),
                                               QDateTime::currentSecsSinceEpoch(), trainee.toStdString());
        })) {
        announce();
    }
}

void PanelSession::replay(const fs::path& log) {
    if (enter([&] {
            training::KeyLog keys = training::loadKeyLog(log);
            std::vector<training::Lesson> lessons = training::lessonsIn(log.parent_path());
            std::ranges::move(training::lessonsIn(classFolder()), std::back_inserter(lessons));
            training::Lesson lesson = lessonOf(keys, lessons);
            return std::make_unique<Classroom>(std::move(lesson), std::move(keys));
        })) {
        announce();
    }
}

void PanelSession::record(training::LessonStart::Power power, bool toolsAreSet) {
    takeLesson(training::startLike(console(), blank_, power, toolsAreSet), Activity::Recording);
}

void PanelSession::leave() {
    if (room_ && room_->activity() == Activity::Exam && !isMarked_) {
        room_->finish();
        isMarked_ = true;
        saveLog();
    } else if (!statePath_.empty() && !console().log().empty()) {
        std::error_code ignored;
        fs::create_directories(statePath_.parent_path(), ignored);
        if (attempt([&] { saveState(console().workshop().machine().kept(), statePath_); })) {
            console().clearLog();
        }
    }
}

void PanelSession::saveLog() {
    const training::KeyLog& log = room_->result()->log;
    static const QRegularExpression unsafe(R"([^\w-]+)", QRegularExpression::UseUnicodePropertiesOption);
    const QString stem = QString("%1_%2_%3")
                             .arg(toQt(log.trainee).left(40), toQt(log.lessonId).left(60),
                                  QDateTime::fromSecsSinceEpoch(log.epochS).toString("yyyyMMdd-HHmmss"))
                             .replace(unsafe, "-");
    // An exam must not be lost because the class's folder has gone.
    for (const fs::path& folder : {classFolder(), dataFolder()}) {
        fs::path path = folder / toPath(stem + toQt(training::keyLogExtension));
        std::error_code ignored;
        for (int count = 2; fs::exists(path, ignored); ++count) {
            path = folder / toPath(QString("%1-%2%3").arg(stem).arg(count).arg(toQt(training::keyLogExtension)));
        }
        if (attempt([&] { writeFileAtomically(path, formatKeyLog(log)); })) {
            savedLog_ = path;
            Q_EMIT told(tr("The exam's key log is saved as %1").arg(fromPath(path)));
            return;
        }
    }
}

void PanelSession::announce() {
    owedMs_ = 0;
    Q_EMIT rebuilt();
    Q_EMIT changed();
}

void PanelSession::act(const panel::Action& action) {
    if (const Message refusal = room_->act(action); !refusal.empty()) {
        Q_EMIT told(sentence(text(refusal)));
    } else if (action.kind == panel::Action::Kind::Clamp) {
        blank_ = blankOf(action.value, console().workshop().plan().kind);
    } else if (action.kind != panel::Action::Kind::Release) {
        Q_EMIT told(sentence(text(console().notice())));
    }
    if (action.kind == panel::Action::Kind::Release && action.name == panel::powerOffKey && !statePath_.empty()) {
        leave();
    }
    Q_EMIT changed();
}

void PanelSession::play(const panel::KeyScript& keys) {
    panel::ScriptPlayer player(console());
    player.add(keys);
    player.play();
    Q_EMIT changed();
    if (player.failure()) {
        throw InputError(keys.fileName, player.failure()->line, player.failure()->why);
    }
}

void PanelSession::change(const std::function<void(Classroom&)>& edit) {
    const training::Attempt* before = room_->attempt();
    attempt([&] { edit(*room_); });
    if (room_->attempt() != before) {
        Q_EMIT rebuilt();
    }
    advance(0);
}

void PanelSession::advance(std::int64_t milliseconds) {
    room_->run(milliseconds);
    const bool isNewlyMarked = room_->result() && !std::exchange(isMarked_, true);
    if (isNewlyMarked && room_->activity() == Activity::Exam) {
        saveLog();
    }
    Q_EMIT changed();
    if (isNewlyMarked) {
        Q_EMIT marked();
    }
}

void PanelSession::setClockRunning(bool isRunning) {
    clock_.start();
    isRunning ? timer_.start() : timer_.stop();
}

void PanelSession::tick() {
    constexpr qint64 longestGapMs = 250;
    constexpr std::int64_t sliceMs = 50;
    const auto passedMs = static_cast<double>(std::min(clock_.restart(), longestGapMs));
    if (!room_) {
        return;
    }
    const auto speed = [&] {
        const ControlUnit* control = console().control();
        const bool waitsForHands =
            room_->takesHands() && (control == nullptr || control->runState() != RunState::Running);
        const bool isExam = room_->activity() == Activity::Exam;
        return waitsForHands && (speed_ > 0 || isExam) ? 1 : isExam ? std::max(speed_, 1.0) : speed_;
    };
    const double factor = speed();
    owedMs_ += passedMs * factor;
    // Real time must be kept even when drawing is slow, or a jog would stop short.
    while (owedMs_ >= 1 && speed() == factor && (factor <= 1 || clock_.elapsed() < mostWorkMs)) {
        const std::int64_t partMs = std::min(static_cast<std::int64_t>(owedMs_), sliceMs);
        room_->run(partMs);
        owedMs_ -= static_cast<double>(partMs);
    }
    owedMs_ = std::min(owedMs_, 1.0);
    advance(0);
}

void PanelSession::setLanguage(Language language) {
    if (std::exchange(language_, language) != language && room_) {
        Q_EMIT rebuilt();
        Q_EMIT changed();
    }
}

QString PanelSession::text(const Phrase& phrase) const {
    return toQt(phrase.in(language_));
}

QString PanelSession::text(const Message& message) const {
    return toQt(textIn(message, language_));
}

fs::path PanelSession::usbFolder() const {
    return folderSetting("panel/usb", "usb");
}

void PanelSession::setUsbFolder(const fs::path& folder) {
    QSettings().setValue("panel/usb", fromPath(folder));
    if (room_ && room_->activity() == Activity::Practice) {
        console().usb() = panel::UsbStick(folder);
    }
}

fs::path PanelSession::classFolder() const {
    return folderSetting("panel/class", "class");
}

void PanelSession::setClassFolder(const fs::path& folder) {
    QSettings().setValue("panel/class", fromPath(folder));
    Q_EMIT rebuilt();
}

} // namespace swarf
