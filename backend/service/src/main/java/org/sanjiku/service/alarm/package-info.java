/** Alarms, which latch until their cause has gone and a person has acknowledged them. */
@NullMarked
package org.sanjiku.service.alarm;

import org.jspecify.annotations.NullMarked;
