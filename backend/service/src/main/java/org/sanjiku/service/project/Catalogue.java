package org.sanjiku.service.project;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.database.Stored;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Paging;
import org.sanjiku.service.web.Refusal;
import org.sanjiku.service.web.Search;
import org.sanjiku.standards.calc.Sentence;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Enters and finds the lab's records. */
@Service
@Transactional
public class Catalogue {
    private final EntityManager records;

    public record NewClient(@NotBlank @OneLine String name) {}

    public record NewProject(
            @NotNull Integer clientId, @NotBlank @OneLine String name) {}

    /** @param particleDensity in Mg/m³; without it there are no void ratios */
    public record NewSample(
            @NotBlank @OneLine String name,
            @OneLine @Nullable String location,
            @DecimalMin("0") @DecimalMax("10000") @Nullable Double topDepthM,
            @DecimalMin("0") @DecimalMax("10000") @Nullable Double bottomDepthM,
            @OneLine @Nullable String soil,
            @DecimalMin("1") @DecimalMax("6") @Nullable Double particleDensity) {}

    Catalogue(EntityManager records) {
        this.records = records;
    }

    public Client add(NewClient entered) {
        return saved(new Client(freeClientName(entered.name())));
    }

    String freeClientName(String typed) {
        if (!records.createQuery("from Client where name = ?1", Client.class)
                .setParameter(1, typed.strip())
                .getResultList()
                .isEmpty()) {
            throw Refusal.of("name", Sentence.of("field.client_exists"));
        }
        return typed.strip();
    }

    public Project add(NewProject entered) {
        Client client = client(entered.clientId())
                .orElseThrow(() -> Refusal.of("clientId", Sentence.of("field.no_such_client")));
        return saved(new Project(client, freeProjectName(client, entered.name())));
    }

    String freeProjectName(Client client, String typed) {
        if (!records.createQuery("from Project where client = ?1 and name = ?2", Project.class)
                .setParameter(1, client)
                .setParameter(2, typed.strip())
                .getResultList()
                .isEmpty()) {
            throw Refusal.of("name", Sentence.of("field.project_exists"));
        }
        return typed.strip();
    }

    public Sample add(int projectId, NewSample entered) {
        checkDepths(entered, "");
        return saved(new Sample(project(projectId), entered));
    }

    /** @param path of the sample in its request */
    static void checkDepths(NewSample entered, String path) {
        Double top = entered.topDepthM();
        Double bottom = entered.bottomDepthM();
        if (top != null && bottom != null && bottom < top) {
            throw Refusal.of(path + "bottomDepthM", Sentence.of("field.above_top"));
        }
    }

    public SpecimenSeries addSeries(int sampleId, String method, String preparation) {
        return addSeries(sampleId, method, preparation, Priority.NORMAL, null);
    }

    public SpecimenSeries addSeries(
            int sampleId, String method, String preparation, Priority priority, @Nullable LocalDate dueOn) {
        SpecimenSeries series = new SpecimenSeries(sample(sampleId), method, preparation);
        series.schedule(priority, dueOn);
        return saved(series);
    }

    public SpecimenSeries series(int id) {
        return Optional.ofNullable(records.find(SpecimenSeries.class, id))
                .orElseThrow(() -> Refusal.notFound(Sentence.of("missing.series", id)));
    }

    public Specimen addSpecimen(
            SpecimenSeries series, int position, double diameterMm, double heightMm, @Nullable Double wetMassG) {
        return saved(new Specimen(series, position, diameterMm, heightMm, wetMassG));
    }

    private <T> T saved(T record) {
        records.persist(record);
        return record;
    }

    public Optional<Client> client(int id) {
        return Optional.ofNullable(records.find(Client.class, id));
    }

    public Project project(int id) {
        return found(Project.class, "missing.project", id);
    }

    public Sample sample(int id) {
        return found(Sample.class, "missing.sample", id);
    }

    public Specimen specimen(int id) {
        return found(Specimen.class, "missing.specimen", id);
    }

    private <T> T found(Class<T> type, String codeIfMissing, int id) {
        return Optional.ofNullable(records.find(type, id))
                .orElseThrow(() -> Refusal.notFound(Sentence.of(codeIfMissing, id)));
    }

    public List<Client> clients(Paging paging) {
        return clients(null, paging);
    }

    List<Client> clients(@Nullable String typed, Paging paging) {
        return page(
                records.createQuery("from Client c where " + matching("c.name") + " order by c.id desc", Client.class)
                        .setParameter("typed", Search.containing(typed)),
                paging);
    }

    public List<Project> projects(Paging paging) {
        return projects(null, paging);
    }

    /** @param typed a part of its name or its client's */
    List<Project> projects(@Nullable String typed, Paging paging) {
        return page(
                records.createQuery(
                                "from Project p join fetch p.client c where " + matching("p.name, c.name")
                                        + " order by p.id desc",
                                Project.class)
                        .setParameter("typed", Search.containing(typed)),
                paging);
    }

    public List<Sample> samples(int projectId, Paging paging) {
        return samples(project(projectId), null, paging);
    }

    /**
     * @param project null searches them all
     * @param typed a part of its name, location or soil
     */
    List<Sample> samples(@Nullable Project project, @Nullable String typed, Paging paging) {
        return page(
                records.createQuery(
                                "from Sample s join fetch s.project p join fetch p.client where (:all = true or p.id = :project) and "
                                        + matching("s.name, s.location, s.soil") + " order by s.id desc",
                                Sample.class)
                        .setParameter("all", project == null)
                        .setParameter("project", project == null ? 0 : project.id())
                        .setParameter("typed", Search.containing(typed)),
                paging);
    }

    private static String matching(String fields) {
        return "lower(cast(sql('normalize(?, NFKC)', function('concat_ws', ' ', " + fields
                + ")) as string)) like :typed escape '!'";
    }

    private static <T> List<T> page(TypedQuery<T> query, Paging paging) {
        return query.setFirstResult(paging.offset())
                .setMaxResults(paging.limit())
                .getResultList();
    }

    /** By id, for a form's choices. */
    public Map<Integer, String> clientNames() {
        return names(records.createQuery("from Client order by name", Client.class), Client::name);
    }

    /** By id, for a form's choices. */
    public Map<Integer, String> projectNames() {
        return names(
                records.createQuery("from Project p join fetch p.client order by p.id desc", Project.class),
                p -> p.name() + " (" + p.client().name() + ")");
    }

    private static <T extends Stored> Map<Integer, String> names(TypedQuery<T> query, Function<T, String> name) {
        Map<Integer, String> names = new LinkedHashMap<>();
        query.getResultList().forEach(record -> names.put(record.id(), name.apply(record)));
        return names;
    }
}
