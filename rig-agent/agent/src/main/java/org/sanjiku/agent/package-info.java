/** The agent beside a rig. It knows no soil mechanics, and keeps the specimen safe without the service. */
@NullMarked
package org.sanjiku.agent;

import org.jspecify.annotations.NullMarked;
