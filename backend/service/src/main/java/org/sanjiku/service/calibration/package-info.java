/** Calibrating and zeroing a rig's gauges, and correcting finished tests from their raw counts. */
@NullMarked
package org.sanjiku.service.calibration;

import org.jspecify.annotations.NullMarked;
