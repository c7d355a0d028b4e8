package org.sanjiku.agent.driver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.yaml.Section;

/** One kind of device. A new instance reads each rig file, so it may keep what that file's devices share, such as a bus. */
public interface Driver {
    /** The value of {@code protocol} by which a device or a profile chooses this driver. */
    String protocol();

    /** The profiles that come with it. Each is the resource {@code profiles/NAME.yaml} in the driver's package. */
    List<String> shippedProfiles();

    /**
     * Reads one device of the rig file. It connects to nothing.
     *
     * @param profile the one that the device names, if any
     * @throws IllegalArgumentException from {@link Section#wrong}
     */
    Instrument configure(Section device, @Nullable Profile profile);
}
