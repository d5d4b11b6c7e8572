package org.switchback.fuseki;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.apache.jena.assembler.Assembler;
import org.apache.jena.query.Dataset;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.assembler.DatasetAssembler;
import org.apache.jena.vocabulary.RDF;
import org.switchback.Limit;
import org.switchback.Settings;
import org.switchback.Switchback;

/** Builds an {@code sb:Dataset} from a Fuseki configuration. */
final class SwitchbackAssembler extends DatasetAssembler {
    @Override
    protected DatasetGraph createDataset(Assembler assembler, Resource root) {
        // Fuseki reads a service's endpoints next, and must know sb:explain by then.
        requireNonNull(QueryOperation.EXPLAIN);
        DatasetTerms terms = new DatasetTerms(root);
        String[] catalogs = terms.texts("catalog").stream().map(terms::location).toArray(String[]::new);
        if (catalogs.length == 0) {
            throw terms.wrong("catalog", "is missing. Name a file or a folder, as in sb:catalog <catalog.ttl>.");
        }
        Settings settings = Switchback.catalog(catalogs);
        for (Limit limit : Limit.values()) {
            terms.text(limit.term()).ifPresent(value -> {
                limit.parse(terms.name(limit.term()), value);
                settings.limit(limit, value);
            });
        }
        terms.text("mock").map(terms::location).ifPresent(settings::mock);
        int replicas = (int) Limit.MAX_QUERIES.parse(
                terms.name("replicas"), terms.text("replicas").orElse("2"));
        terms.text("redis").filter(url -> !url.isEmpty()).ifPresent(url -> settings.redis(url, replicas));
        keepOnDisk(terms, settings);
        String allowService = terms.text("allowService").orElse("false");
        if (!allowService.equals("true") && !allowService.equals("false")) {
            throw terms.wrong("allowService", "must be true or false.");
        }
        settings.allowService(allowService.equals("true"));
        String require = terms.text("require").orElse("any");
        if (!require.equals("complete") && !require.equals("any")) {
            throw terms.wrong("require", "must be \"complete\" or \"any\".");
        }
        BrowserGuard guard = new BrowserGuard(terms.texts("allowOrigin"), terms.texts("allowHost"));
        terms.node("dataset").ifPresent(node -> settings.data(local(terms, node)));
        return new ServedDataset(settings, guard, require.equals("complete"));
    }

    private static void keepOnDisk(DatasetTerms terms, Settings settings) {
        Optional<String> folder = terms.text("cacheDir");
        Optional<String> bytes = terms.text("diskBytes");
        if (folder.isEmpty() && bytes.isPresent()) {
            throw terms.wrong("diskBytes", "needs sb:cacheDir.");
        }
        folder.filter(text -> !text.isEmpty()).map(terms::folder).ifPresent(settings::cacheFolder);
        bytes.ifPresent(text -> settings.diskBytes(Limit.CACHE_BYTES.parse(terms.name("diskBytes"), text)));
    }

    private static DatasetGraph local(DatasetTerms terms, RDFNode node) {
        if (node.isResource()
                && node.asResource().hasProperty(RDF.type)
                && Assembler.general().open(node.asResource()) instanceof Dataset dataset) {
            return dataset.asDatasetGraph();
        }
        throw terms.wrong("dataset", "must describe a dataset, as in [ a ja:MemoryDataset ; ja:data <local.ttl> ].");
    }
}
