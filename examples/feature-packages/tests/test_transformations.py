from datetime import datetime

import pandas
import tecton


def test_weight_is_billed_by_the_started_kilogram():
    parcels = pandas.DataFrame({"sender_id": "ana", "grams": [1000, 1001], "timestamp": datetime(2020, 10, 1)})

    billed = tecton.get_transformation("billed_parcels").run(parcels).to_pandas()

    assert list(billed["kilograms"]) == [1, 2]


def test_a_total_is_stamped_with_the_end_of_its_context():
    billed = pandas.DataFrame({"sender_id": "ana", "kilograms": [1, 2]})
    context = tecton.MaterializationContext(feature_data_end_time=datetime(2020, 10, 8))

    total = tecton.get_transformation("total_weight").run(billed, context=context).to_pandas()

    assert total.values.tolist() == [["ana", 3, datetime(2020, 10, 8)]]


def test_an_address_is_split_at_its_commas():
    requests = pandas.DataFrame({"address": ["Leeds", "4 Mill Lane, Leeds"]})

    assert list(tecton.get_transformation("count_parts").run(requests).to_pandas()["parts"]) == [1, 2]
