#pragma once

#include <array>
#include <string_view>

#include "io/import/fields.h"

// How inventories and monitoring systems say that a link carries nothing.
namespace cglad::io {

bool fitsStatus(std::string_view text);
/// Also takes the numbers of SNMP's `ifOperStatus`.
bool fitsPortStatus(std::string_view text);

namespace field {

inline constexpr std::string_view kAStatus = "a word such as up, active, down, planned or decommissioned";
inline constexpr Field kStatus{.key = "status",
                               .looseNames = "status linkstatus circuitstatus cablestatus linkstate circuitstate state",
                               .fits = fitsStatus,
                               .mustBe = kAStatus};
inline constexpr Field kOperStatus{.key = "oper_status",
                                   .looseNames = "operstatus ifoperstatus operationalstatus operstate operationalstate",
                                   .fits = fitsPortStatus,
                                   .mustBe = kAStatus};
inline constexpr Field kAdminStatus{.key = "admin_status",
                                    .looseNames = "adminstatus ifadminstatus administrativestatus adminstate",
                                    .fits = fitsPortStatus,
                                    .mustBe = kAStatus};
inline constexpr Field kEnabled{.key = "enabled",
                                .looseNames = "enabled isenabled active isactive isup inservice",
                                .fits = isBoolean,
                                .mustBe = "yes or no"};
inline constexpr Field kDisabled{.key = "disabled",
                                 .looseNames = "disabled isdown shutdown decommissioned deleted",
                                 .fits = isBoolean,
                                 .mustBe = "yes or no"};
/// A link is down if any of them says so.
inline constexpr std::array kStates{&kStatus, &kOperStatus, &kAdminStatus, &kEnabled, &kDisabled};

}  // namespace field

/// For a value of one of `field::kStates`, or blank text.
bool saysDown(const Field& state, std::string_view text);

}  // namespace cglad::io
