#pragma once

#include "core/controllers/iso-m/flavour.h"
#include "core/interpreter/dialect.h"

namespace swarf::iso_m {

std::unique_ptr<SystemVariables> systemVariablesOf(Flavour flavour);

} // namespace swarf::iso_m
