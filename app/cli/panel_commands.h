#pragma once

#include "app/cli/commands.h"

namespace swarf::cli {

struct PanelArguments {
    std::string controller;
    std::string keys;
    std::string program;
    std::string job;
    std::string lesson;
    std::string usb;
    std::string state;
    std::string log;
    std::string report;
    std::string trainee;
    std::string language;
    std::uint32_t seed = 1;
    bool lists = false;
};

struct LessonArguments {
    std::string controller;
    std::vector<std::string> lessons;
    std::string folder;
    std::string csv;
    std::string reports;
    std::string language;
    bool checks = false;
};

// Each throws InputError.
ExitStatus runPanel(const PanelArguments& arguments);
ExitStatus runLessons(const LessonArguments& arguments);
ExitStatus runGrade(const LessonArguments& arguments);

} // namespace swarf::cli
