#pragma once

// The whole public API.

#include "cglad/builder.h"
#include "cglad/description.h"
#include "cglad/error.h"
#include "cglad/estimate.h"
#include "cglad/export.h"
#include "cglad/failures.h"
#include "cglad/input_options.h"
#include "cglad/io.h"
#include "cglad/network.h"
#include "cglad/option_table.h"
#include "cglad/report.h"
#include "cglad/scenario.h"
#include "cglad/simulate.h"
#include "cglad/solution.h"
#include "cglad/solve.h"
#include "cglad/study.h"
#include "cglad/tune.h"
#include "cglad/upgrade.h"
#include "cglad/verify.h"
#include "cglad/version.h"
