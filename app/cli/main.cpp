#include "app/cli/panel_commands.h"
#include "app/cli/parameter_commands.h"
#include "core/base/input_error.h"

#include <CLI/CLI.hpp>

#include <iostream>

namespace {

using namespace swarf::cli;

void addLanguageOption(CLI::App& command, std::string& language) {
    command.add_option("--lang", language, "Language of messages")->check(CLI::IsMember({"en", "zh"}));
}

void addProgramOptions(CLI::App& command, ProgramArguments& arguments) {
    command.add_option("PROGRAM", arguments.program, "The part program")->required();
    command.add_option("--job", arguments.job, "Job file: stock, tools, offsets and machine")->type_name("FILE");
    command
        .add_option("--controller", arguments.controller,
                    "iso-m, hnc818-m, finger-m, snc-mc, iso-t, dadi-t, hnc818-t or 31dt; overrides the job's "
                    "(default: recognised)")
        ->type_name("ID");
    command
        .add_option("--flavour", arguments.flavour,
                    "The kind of ISO control, such as fanuc, haas or linuxcnc, or the SNC model")
        ->type_name("NAME");
    command.add_option("--max-blocks", arguments.maxBlocks, "Blocks that loops may run before they count as endless")
        ->check(CLI::Range(std::int64_t{1}, std::int64_t{1'000'000'000}).description(""))
        ->type_name("N");
    addLanguageOption(command, arguments.language);
}

void addStockOptions(CLI::App& command, std::optional<double>& resolutionMm, std::string& stockOut) {
    command.add_option("--resolution", resolutionMm, "Spacing of the stock model (default: by the stock's size)")
        ->check(CLI::Range(0.001, 1000.0).description(""))
        ->type_name("MM");
    command.add_option("--stock-out", stockOut, "Save the cut stock")->type_name("F.stl");
}

void addRunOptions(CLI::App& command, RunArguments& options) {
    command.add_flag("--json", options.json, "Print one JSON object");
    command.add_option("--feed-override", options.feedPercent, "In per cent; a step that the control has")
        ->type_name("N");
    command.add_option("--rapid-override", options.rapidPercent, "Likewise")->type_name("N");
    command.add_option("--from-line", options.fromLine, "Restart there, as the control does")
        ->check(CLI::Range(1, 1'000'000'000).description(""))
        ->type_name("N");
    command.add_option("--fault", options.faults, "Inject a fault, such as drive:X@2.5 or lost-frames@10")
        ->allow_extra_args(false)
        ->type_name("KIND@S");
    addStockOptions(command, options.resolutionMm, options.stockOut);
    command.add_option("--scope", options.scope, "Save every cycle's positions, speeds and following errors")
        ->type_name("F.csv");
    command.add_option("--pcap", options.pcap, "Record the servo bus")->type_name("F.pcap");
    command.add_option("--state", options.state, "The control's memory: read if it is there, and saved at the end")
        ->type_name("FILE");
}

void addVerifyOptions(CLI::App& command, VerifyArguments& options) {
    command.add_flag("--json", options.json, "Print one JSON object");
    command.add_flag("--line-times", options.lineTimes, "Also list the time of each line");
    addStockOptions(command, options.resolutionMm, options.stockOut);
    command.add_option("--report", options.report, "Save the result as a web page")->type_name("F.html");
}

/// What each command does, once its arguments are read.
using Actions = std::vector<std::pair<CLI::App*, std::function<ExitStatus()>>>;

void addParameterCommands(CLI::App& app, ParameterArguments& arguments, Actions& actions) {
    CLI::App* params = app.add_subcommand("params", "Check, compare or convert parameter files")->require_subcommand(1);
    CLI::App* check =
        params->add_subcommand("check", "Print what is wrong in a file, and the figures that follow from it");
    CLI::App* diff = params->add_subcommand("diff", "Print what differs between two sets, bit by bit");
    CLI::App* convert = params->add_subcommand("convert", "Save a set as TOML, or as CSV if OUT ends in .csv");
    const char* anySet = R"(TOML, a typed list or CSV; or the word "factory")";
    check->add_option("FILE", arguments.first, anySet)->required();
    diff->add_option("A", arguments.first, anySet)->required();
    diff->add_option("B", arguments.second, "The same; without it, the factory's set is compared with A");
    diff->add_option("--program", arguments.with.program, "Also show how this program runs under each")
        ->type_name("FILE");
    diff->add_option("--job", arguments.with.job, "The program's job")->type_name("FILE");
    convert->add_option("FILE", arguments.first, anySet)->required();
    convert->add_option("OUT", arguments.second, "The file to write")->required();
    for (CLI::App* command : {check, diff, convert}) {
        command
            ->add_option("--controller", arguments.with.controller,
                         "dadi-t, 31dt, hnc818-t, hnc818-m, finger-m or snc-mc; for a file that does not name it")
            ->type_name("ID");
        command->add_option("--flavour", arguments.with.flavour, "The SNC model")->type_name("NAME");
        addLanguageOption(*command, arguments.with.language);
    }
    for (CLI::App* command : {check, diff}) {
        command->add_flag("--json", arguments.json, "Print one JSON object");
        command->add_option("--report", arguments.report, "Save the result as a web page")->type_name("F.html");
    }
    actions.emplace_back(check, [&] { return runParamsCheck(arguments); });
    actions.emplace_back(diff, [&] { return runParamsDiff(arguments); });
    actions.emplace_back(convert, [&] { return runParamsConvert(arguments); });
}

CLI::App* addExplainCommand(CLI::App& app, ParameterArguments& arguments, std::vector<std::string>& words) {
    CLI::App* explain = app.add_subcommand("explain", "Look up a code, a parameter or an alarm");
    explain->add_option("WORD", words, "Such as G71, P037, P013.5, alarm 122 or backlash")->required();
    explain->add_option("--controller", arguments.with.controller, "Whose it is")->type_name("ID")->required();
    explain->add_option("--flavour", arguments.with.flavour, "The kind of ISO control")->type_name("NAME");
    explain->add_flag("--json", arguments.json, "Print one JSON object");
    addLanguageOption(*explain, arguments.with.language);
    return explain;
}

void addPanelCommand(CLI::App& app, PanelArguments& arguments, Actions& actions) {
    CLI::App* panel =
        app.add_subcommand("panel", "Press a panel's keys, then print its screen, mode, position and alarms as JSON");
    CLI::Option* controller = panel->add_option("--controller", arguments.controller, "Whose panel")->type_name("ID");
    panel->add_option("--keys", arguments.keys, "The keys to press, by name")->type_name("FILE");
    panel->add_flag("--list", arguments.lists, "List the panel's keys, knobs and screens")->needs(controller);
    CLI::Option* lesson =
        panel->add_option("--lesson", arguments.lesson, "Start as this lesson does, and mark the result")
            ->type_name("ID or FILE");
    CLI::Option* program = panel
                               ->add_option("PROGRAM", arguments.program,
                                            "A program to put in the control, in place of the practice workshop")
                               ->excludes(lesson);
    CLI::Option* job = panel->add_option("--job", arguments.job, "Its job")->type_name("FILE")->excludes(lesson);
    panel->add_option("--seed", arguments.seed, "Decides the practice tools' lengths (default: 1)")
        ->type_name("N")
        ->excludes(program, job);
    panel->add_option("--usb", arguments.usb, "The folder that stands for the USB stick")
        ->check(CLI::Validator(CLI::ExistingDirectory).description(""))
        ->type_name("FOLDER")
        ->excludes(lesson);
    panel->add_option("--state", arguments.state, "The control's memory: read if it is there, and saved at the end")
        ->type_name("FILE")
        ->excludes(lesson);
    panel->add_option("--log", arguments.log, "Save the lesson's key log")->type_name("F.keylog")->needs(lesson);
    panel->add_option("--report", arguments.report, "Save its score report")->type_name("F.html")->needs(lesson);
    panel->add_option("--trainee", arguments.trainee, "The name for both")->type_name("NAME")->needs(lesson);
    addLanguageOption(*panel, arguments.language);
    actions.emplace_back(panel, [&] { return runPanel(arguments); });
}

void addLessonCommands(CLI::App& app, LessonArguments& arguments, Actions& actions) {
    CLI::App* lessons = app.add_subcommand("lessons", "List or check lessons");
    lessons->add_option("LESSON", arguments.lessons,
                        "Files, or the ids of built-in ones (default: all that are built in)");
    lessons->add_option("--controller", arguments.controller, "Only this one's")->type_name("ID");
    lessons->add_flag("--check", arguments.checks, "Play each: its own keys must pass, and its mistakes fail");
    CLI::App* grade = app.add_subcommand("grade", "Replay a folder of key logs, and print their scores as CSV");
    grade->add_option("FOLDER", arguments.folder, "Holds the .keylog files, and any lessons that are not built in")
        ->required();
    grade->add_option("--lesson", arguments.lessons, "A lesson that lies elsewhere")
        ->allow_extra_args(false)
        ->type_name("FILE");
    grade->add_option("--csv", arguments.csv, "Save the table, in place of printing it")->type_name("F.csv");
    grade->add_option("--reports", arguments.reports, "Also save each score report there")->type_name("FOLDER");
    for (CLI::App* command : {lessons, grade}) {
        addLanguageOption(*command, arguments.language);
    }
    actions.emplace_back(lessons, [&] { return runLessons(arguments); });
    actions.emplace_back(grade, [&] { return runGrade(arguments); });
}

ExitStatus run(int argumentCount, char** argumentValues) {
    CLI::App app("Swarf dry-runs CNC part programs, and checks parameter files.", "swarf-cli");
    app.footer("Exit status: 0 nothing wrong (warnings allowed); 1 an alarm or an error; 2 the call or a file could "
               "not be used.");
    app.set_version_flag("--version", "swarf-cli " SWARF_VERSION);
    app.require_subcommand(0, 1);
    ProgramArguments arguments;
    VerifyArguments options;
    ParameterArguments parameters;
    std::vector<std::string> words;
    CLI::App* trace = app.add_subcommand("trace", "Print the interpreted program, one JSON event a line");
    CLI::App* verify = app.add_subcommand("verify", "Cut the stock, and print findings, cycle time and removed volume");
    addProgramOptions(*trace, arguments);
    addProgramOptions(*verify, arguments);
    addVerifyOptions(*verify, options);
    Actions actions{{trace, [&] { return runTrace(arguments); }},
                    {verify, [&] { return runVerify(arguments, options); }}};
    RunArguments runOptions;
    CLI::App* machine = app.add_subcommand("run", "Run the program cycle by cycle on the virtual machine");
    addProgramOptions(*machine, arguments);
    addRunOptions(*machine, runOptions);
    actions.emplace_back(machine, [&] { return runMachine(arguments, runOptions); });
    addParameterCommands(app, parameters, actions);
    PanelArguments panel;
    addPanelCommand(app, panel, actions);
    LessonArguments lessons;
    addLessonCommands(app, lessons, actions);
    actions.emplace_back(addExplainCommand(app, parameters, words), [&] { return runExplain(parameters, words); });
    try {
        app.parse(argumentCount, argumentValues);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitStatus::Clean : ExitStatus::Unusable;
    }
    for (const auto& [command, act] : actions) {
        if (command->parsed()) {
            return act();
        }
    }
    std::cerr << app.help();
    return ExitStatus::Unusable;
}

} // namespace

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    try {
        return static_cast<int>(run(argc, argv));
    } catch (const swarf::InputError& error) {
        std::cerr << (error.file.empty() ? "swarf-cli" : error.place()) << ": error: " << error.what() << '\n';
    } catch (const std::bad_alloc&) {
        std::cerr << "swarf-cli: error: out of memory; a coarser --resolution needs less\n";
    } catch (const std::exception& error) {
        std::cerr << "swarf-cli: error: " << error.what() << '\n';
    }
    return static_cast<int>(ExitStatus::Unusable);
}
