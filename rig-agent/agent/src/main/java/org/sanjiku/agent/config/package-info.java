/** Reads and checks the rig file. Internal. */
@NullMarked
package org.sanjiku.agent.config;

import org.jspecify.annotations.NullMarked;
