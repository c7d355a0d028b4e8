package org.sanjiku.standards.reduction;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.sanjiku.standards.calc.Formula;
import org.sanjiku.standards.calc.Ledger;
import org.sanjiku.standards.calc.Quantity;
import org.sanjiku.standards.calc.Value;

/** How one specimen is reduced: clause 6 of its standard as lists of formulas, and the rules that no formula can state. */
public final class Recipe {
    /** Computed from the given values, and again once the first reading of consolidation is known. */
    public final Formulas before = new Formulas();

    public final Part bCheck = new Part();
    public final Part consolidation = new Part();
    public final Part shear = new Part();
    /** Computed at the greatest stress. */
    public final Formulas atPeak = new Formulas();
    /** Computed at the greatest effective stress ratio. */
    public final Formulas atGreatestRatio = new Formulas();

    final Peak peak;
    Quantity drainage = Quantity.VOLUME_CHANGE;
    List<Quantity> stepKeys = List.of();
    boolean consolidates = true;
    final List<Follower> followers = new ArrayList<>();

    /** A rule that needs the whole curve of shear. It must keep its memory bounded. */
    public interface Follower {
        /** Each reading of shear, with all that was computed for it. */
        void accept(Ledger row);

        /** The values that it finds, once the greatest stress is known. The formulas at the peak may use them. */
        List<Value> conclude(double greatestKpa);
    }

    /**
     * Failure is the greatest stress for 0 &lt; strain ≤ limit.
     *
     * @param gauge the force or torque whose fall ends the test
     */
    public record Peak(Quantity strain, Quantity stress, Quantity gauge, double limitPct) {}

    /** Formulas in the order in which they are computed. */
    public static final class Formulas {
        final List<Formula> list = new ArrayList<>();

        public void add(String clause, String... equations) {
            list.addAll(Formula.of(clause, equations));
        }

        /** Ahead of all the others, so that one for the same quantity becomes its fallback. */
        public void addFirst(String clause, String equation) {
            list.addAll(0, Formula.of(clause, equation));
        }
    }

    /** One stage's share. */
    public static final class Part {
        /** At the stage's first reading. A result that is no zero of this stage is kept for the later ones. */
        public final Formulas atStart = new Formulas();

        public final Formulas each = new Formulas();
        /** At the stage's last reading. */
        public final Formulas atEnd = new Formulas();

        final Set<Quantity> needs = EnumSet.noneOf(Quantity.class);
        final Set<Quantity> watched = EnumSet.noneOf(Quantity.class);

        /** The stage must have these channels. A reading that lacks one gives what it can, and is counted. */
        public void need(Quantity... channels) {
            needs.addAll(List.of(channels));
        }

        public Set<Quantity> needs() {
            return Set.copyOf(needs);
        }

        /** Keeps the reading at which the quantity is furthest from zero. */
        public void watch(Quantity quantity) {
            watched.add(quantity);
        }
    }

    public Recipe(Peak peak) {
        this.peak = peak;
    }

    /**
     * Consolidation may be loaded in steps. A step lasts while the keys stay put, and the 3t method is applied to the last.
     *
     * @param drainage what the 3t method is applied to
     */
    public void consolidateInSteps(Quantity drainage, Quantity... keys) {
        this.drainage = drainage;
        this.stepKeys = List.of(keys);
    }

    /** No reading needs a channel whose one value is given, such as a back pressure that has no gauge. */
    public Recipe given(Setup setup) {
        List.of(bCheck, consolidation, shear).forEach(part -> part.needs.removeIf(setup::has));
        return this;
    }

    /** The specimen is sheared as it was cut, and only the readings of shear are used. */
    public void skipConsolidation() {
        consolidates = false;
    }

    public void follow(Follower follower) {
        followers.add(follower);
    }
}
