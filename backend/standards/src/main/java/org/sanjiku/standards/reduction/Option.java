package org.sanjiku.standards.reduction;

import java.util.Locale;
import org.sanjiku.standards.calc.Text;

/** A choice that a standard leaves to the lab. Its name is the message {@code option.KEY}. */
public enum Option {
    DRAINED,
    UNDRAINED,
    /** ΔHi comes from the readings before consolidation, and ΔVi is estimated from it. */
    SETUP_FROM_READINGS,
    /** JGS 0524 for unsaturated coarse soil: the volume channel counts water entering the cell. */
    CELL_VOLUME,
    BURETTE,
    DUAL_CELL,
    DIRECT_LATERAL,
    K0_METHOD_1,
    K0_METHOD_2,
    K0_METHOD_3,
    K0_METHOD_4,
    INNER_CELL,
    VOLUME_GAUGE,
    MEAN_RADIUS_STRAIN,
    AREA_WEIGHTED_STRAIN,
    SIMILAR_SHAPE,
    HOLLOW_VOLUME,
    /** The pressures in the readings are ones that a data sheet states, and were not measured with them. */
    STATED_PRESSURES,
    CLAY,
    SILT,
    SAND,
    /** JGS 0527: the suction is applied by raising the pore air pressure. */
    PRESSURE_METHOD,
    /** JGS 0527: the suction is applied by lowering the pore water pressure. */
    SUCTION_METHOD,
    /** The piston is not fixed to the cap. In isotropic consolidation it shows ΔH only when it is brought into contact. */
    FREE_PISTON,
    FIXED_PISTON,
    NOT_REMOULDED,
    /** The soil was remoulded at its natural water content, to find its sensitivity. */
    REMOULDED,
    /** The stresses and strains were computed elsewhere. */
    NOT_RECOMPUTED,
    /** There are no readings at all, and the given values are the results. It comes with {@link #NOT_RECOMPUTED}. */
    RESULTS_ONLY;

    /** Stored with a plan, so never renamed. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Text title() {
        return Text.phrase("option." + this);
    }
}
