from sltclean.features.analysis import Analysis
from sltclean.parser.cascade import Stage
from sltclean.parser.oracle import Oracle

def learn_parse(first: Stage, analysis: Analysis, oracle: Oracle, removing: bool, explore: bool) -> None: ...
