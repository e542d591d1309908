from sltclean.cli.main import main

main()
