#include "sim/job/program_run.h"

#include "core/controllers/registry.h"

namespace swarf {

ProgramRun::ProgramRun(std::shared_ptr<const SourceFile> program, const Job& job)
    : settings_(settingsOf(job)), memory_(memoryOf(job)), library_(std::move(program)),
      dialect_(controllerWithId(job.controller.empty() ? defaultControllerId : job.controller)
                   .configure(settings_, library_.file(0))),
      interpreter_(dialect_, settings_, memory_, library_) {}

} // namespace swarf
