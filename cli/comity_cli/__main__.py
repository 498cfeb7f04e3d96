from comity_cli.main import main

main()
