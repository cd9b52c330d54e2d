#include "app/desktop/project.h"

#include "core/base/files.h"
#include "core/base/input_error.h"
#include "core/base/text.h"
#include "sim/job/job_file.h"

namespace swarf {

namespace fs = std::filesystem;

namespace {

fs::path programOfJob(const Job& job, const fs::path& jobPath, const fs::path& fallback) {
    if (!job.program.empty()) {
        return (jobPath.parent_path() / job.program).lexically_normal();
    }
    std::error_code ignored;
    for (const char* extension : {".nc", ".NC", ".ngc", ".tap", ".cnc", ".gcode", ".txt", ""}) {
        if (fs::path beside = fs::path(jobPath).replace_extension(extension); fs::is_regular_file(beside, ignored)) {
            return beside;
        }
    }
    if (fallback.empty()) {
        throw InputError(jobPath.string(), 0,
                         say("names no program, and none with its name lies beside it: open the program first"));
    }
    return fallback;
}

} // namespace

bool isJobFile(const fs::path& path) {
    return lowered(path.extension().string()) == ".toml";
}

Project openProject(const OpenRequest& request) {
    std::error_code ignored;
    const auto whole = [&](const fs::path& path) { return fs::absolute(path, ignored).lexically_normal(); };
    const bool hasProgram = !request.file.empty() && !isJobFile(request.file);
    Project project;
    project.jobPath = whole(!request.job.empty() ? request.job
                            : hasProgram         ? fs::path(request.file).replace_extension(".toml")
                                                 : request.file);
    project.jobFileIsOurs = !request.job.empty() || !hasProgram || fs::exists(project.jobPath, ignored);
    if (project.jobFileIsOurs) {
        project.job = loadJob(project.jobPath);
    }
    project.programPath =
        hasProgram ? whole(request.file) : programOfJob(project.job, project.jobPath, request.fallbackProgram);
    if (!request.controller.empty()) {
        project.job.controller = request.controller;
    }
    project.savedJob = project.job;
    DecodedText decoded = readTextFile(project.programPath);
    project.format = decoded.format;
    project.source = std::make_shared<SourceFile>(project.programPath, std::move(decoded.text));
    return project;
}

void saveProgram(const Project& project, const std::string& text) {
    writeFileAtomically(project.programPath, encodeText(text, project.format, project.programPath.string()));
}

void saveJobOf(Project& project) {
    Job job = project.job;
    job.program = project.programPath.lexically_proximate(project.jobPath.parent_path()).generic_string();
    saveJob(job, project.jobPath);
    project.jobFileIsOurs = true;
    project.savedJob = project.job = std::move(job);
}

} // namespace swarf
