package org.switchback.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchback.testing.Mediator;
import org.switchback.testing.Reference;

/** Corners of evaluation that need no data, against plain Jena. */
class LocalAnswersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "007",
                "+1 -0 9223372036854775807 9223372036854775807 99999999999999999999",
                "1 2.50 3e0",
                "1 UNDEF",
                "1 '2'",
                "1 'x'^^<http://www.w3.org/2001/XMLSchema#integer>",
                "' 1 '^^<http://www.w3.org/2001/XMLSchema#integer> '2'^^<http://www.w3.org/2001/XMLSchema#byte>"
            })
    void theShortWayOfIntegersIntoASumEndsWhereJenasDoes(String values) {
        assertAsJena("SELECT (SUM(?x) AS ?s) (AVG(?x) AS ?a) { VALUES ?x { " + values + " } }");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<urn:e> <urn:a>? ?v . ?v <urn:b>* ?w",
                "?v <urn:b>* ?w . <urn:e> <urn:a>? ?v",
                "?w <urn:b>*/<urn:a>? <urn:e>"
            })
    void anEmptyPathHandsATermThatNoTripleHasToLaterPathsOnly(String paths) {
        assertAsJena("SELECT * { " + paths + " }");
    }

    private static void assertAsJena(String query) {
        try (Mediator mediator = new Mediator("""
                @prefix sb: <https://w3id.org/switchback/ns#> .
                <urn:s> a sb:Service ; sb:baseUrl "http://127.0.0.1:1" .
                <urn:f> a sb:Function ; sb:service <urn:s> ; sb:url "/{id}" ; sb:input [ sb:iri "urn:x:{id}" ] ;
                    sb:edge [ sb:property <urn:p> ; sb:select "p" ] .
                """)) {
            Answer answer = mediator.engine().answer(mediator.engine().parse(query), QueryOptions.DEFAULT);
            assertThat(Reference.lines(answer.result()))
                    .isEqualTo(Reference.answer(QueryFactory.create(query), DatasetGraphFactory.create()));
        }
    }
}
