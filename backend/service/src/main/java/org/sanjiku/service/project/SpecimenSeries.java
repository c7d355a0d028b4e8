package org.sanjiku.service.project;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.database.Stored;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.standards.calc.Sentence;

/** Specimens of one sample, prepared alike and tested by one method. */
@Entity
@Table(name = "series")
@SuppressWarnings("NullAway.Init") // JPA sets the fields.
public class SpecimenSeries extends Stored {
    @ManyToOne(optional = false)
    private Sample sample;

    private String method;
    private String preparation;

    @Enumerated(EnumType.STRING)
    private Priority priority = Priority.NORMAL;

    private @Nullable LocalDate dueOn;

    protected SpecimenSeries() {}

    SpecimenSeries(Sample sample, String method, String preparation) {
        this.sample = sample;
        this.method = method;
        this.preparation = preparation;
    }

    void schedule(Priority newPriority, @Nullable LocalDate newDueOn) {
        if (newDueOn != null && (newDueOn.getYear() < 2000 || newDueOn.getYear() > 2200)) {
            throw Refusal.of("dueOn", Sentence.of("field.date"));
        }
        priority = newPriority;
        dueOn = newDueOn;
    }

    public Priority priority() {
        return priority;
    }

    /** The day by whose end its tests are to be over. */
    public @Nullable LocalDate dueOn() {
        return dueOn;
    }

    public Sample sample() {
        return sample;
    }

    public String method() {
        return method;
    }

    public String preparation() {
        return preparation;
    }
}
